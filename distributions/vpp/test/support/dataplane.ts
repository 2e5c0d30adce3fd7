import { expect } from '@jest/globals';
import { tagOf } from '@yangcomb/vpp';
import { IfStatusFlags } from '@yangcomb/vpp/api';
import { addForeign } from '../../../../plugins/vpp-interfaces/test/support/network.ts';

const sorted = (entries) => entries.toSorted((a, b) => (a.id < b.id ? -1 : 1));

/** Judges VPP by what the test's own client dumps, never by what the agent says of it. */
export class Inspector {
  #foreign;
  #untouched;

  constructor(vpp, nics) {
    this.vpp = vpp;
    this.devices = ['local0', ...nics];
  }

  async addForeign() {
    this.#foreign = await addForeign(this.vpp);
    this.#untouched = this.#foreignPartOf(await this.vpp.state());
  }

  /** VPP has the configuration, the foreign objects as they were, and nothing else. */
  async expectOnly(configuration) {
    const state = await this.vpp.state();
    expect(this.#foreignPartOf(state)).toEqual(this.#untouched);
    expect(this.#ownPartOf(state)).toEqual(this.#wanted(configuration));
  }

  #foreignPartOf({ interfaces, tunnels, domains }) {
    const isForeign = ({ swIfIndex }) => this.#foreign.includes(swIfIndex);
    return [interfaces.filter(isForeign), tunnels.filter(isForeign), domains.filter(({ bdTag }) => !bdTag)];
  }

  #ownPartOf({ interfaces, tunnels, domains }) {
    const describe = ({ swIfIndex, tag, interfaceName, interfaceDevType, flags, l2Address, linkMtu }) => {
      const tunnel = tunnels.find((each) => each.swIfIndex === swIfIndex);
      const domain = domains.find(({ swIfDetails }) => swIfDetails.some((each) => each.swIfIndex === swIfIndex));
      return {
        // Without a tag, an interface goes by VPP's name.
        id: tag || tagOf(interfaceName),
        enabled: (flags & IfStatusFlags.adminUp) !== 0,
        mtu: linkMtu,
        mac: interfaceDevType === 'Loopback' ? l2Address : undefined,
        vxlan: tunnel && { src: tunnel.srcAddress, dst: tunnel.dstAddress, vni: tunnel.vni },
        l2: domain && {
          domain: domain.bdTag,
          group: domain.swIfDetails.find((each) => each.swIfIndex === swIfIndex).shg,
          isBvi: domain.bviSwIfIndex === swIfIndex,
        },
      };
    };
    return {
      interfaces: sorted(interfaces.filter(({ swIfIndex }) => !this.#foreign.includes(swIfIndex)).map(describe)),
      domains: sorted(
        domains
          .filter(({ bdTag }) => bdTag)
          .map(({ bdTag: id, flood, forward, learn, uuFlood, arpTerm }) => ({
            id,
            flood,
            forward,
            learn,
            uuFlood,
            arpTerm,
          })),
      ),
    };
  }

  #wanted({ interfaces, domains }) {
    const describe = ({ name, type, enabled = true, 'v3po:l2': l2, ...entry }) => ({
      id: tagOf(name),
      enabled,
      mtu: entry['v3po:ethernet']?.mtu ?? expect.any(Number),
      mac: type === 'v3po:loopback' ? (entry['v3po:loopback']?.mac ?? expect.stringMatching(/^02:79/)) : undefined,
      vxlan: entry['v3po:vxlan'],
      l2: l2 && {
        domain: tagOf(l2['bridge-domain']),
        group: l2['split-horizon-group'] ?? 0,
        isBvi: l2['bridged-virtual-interface'] ?? false,
      },
    });
    const idle = this.devices.filter((name) => !(name in interfaces)).map((name) => ({ name, enabled: false }));
    return {
      interfaces: sorted([...Object.values(interfaces), ...idle].map(describe)),
      domains: sorted(
        Object.values(domains).map(({ name, flood = true, forward = true, learn = true, ...entry }) => ({
          id: tagOf(name),
          flood,
          forward,
          learn,
          uuFlood: entry['unknown-unicast-flood'] ?? true,
          arpTerm: entry['arp-termination'] ?? false,
        })),
      ),
    };
  }
}
