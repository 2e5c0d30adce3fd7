import { expect } from '@jest/globals';
import { tagOf } from '@yangcomb/vpp';
import { IfStatusFlags, IfType } from '@yangcomb/vpp/api';
import { lispTable } from './entries.ts';
import { factsOf } from './facts.ts';
import { addForeign, foreignKinds } from './foreign.ts';
import { referenceFor } from './reference.ts';

const sorted = (entries) => entries.toSorted((a, b) => (a.id < b.id ? -1 : 1));
const minus = (facts, others) => facts.filter((fact) => !others.includes(fact));

/** Judges VPP by what the test's own client dumps, never by what the agent says of it. */
export class Inspector {
  #foreignPorts;
  #foreignFacts;
  #judged;
  #reference;

  constructor(vpp, nics, kinds = foreignKinds) {
    this.vpp = vpp;
    this.devices = ['local0', ...nics];
    this.kinds = kinds;
  }

  async addForeign() {
    const before = factsOf(await this.vpp.state());
    await addForeign(this.vpp.client, this.kinds);
    const state = await this.vpp.state();
    this.#foreignFacts = minus(factsOf(state), before);
    this.#foreignPorts = state.interfaces.filter(({ interfaceName }) => !this.devices.includes(interfaceName));
  }

  /** VPP has the configuration, the foreign objects as they were, and nothing else. */
  async expectOnly(configuration) {
    const state = await this.vpp.state();
    expect(minus(this.#foreignFacts, factsOf(state))).toEqual([]);
    expect(state.interfaces).toEqual(
      expect.arrayContaining(
        this.#foreignPorts.map(({ swIfIndex, interfaceName }) => expect.objectContaining({ swIfIndex, interfaceName })),
      ),
    );
    expect(this.#ownPartOf(state)).toEqual(this.#wanted(configuration));

    if (this.#judged !== configuration) this.#reference = await referenceFor(configuration, this.kinds);
    this.#judged = configuration;
    const wanted = factsOf(this.#reference);
    const facts = factsOf(state);
    expect({ missing: minus(wanted, facts), extra: minus(facts, wanted) }).toEqual({ missing: [], extra: [] });
    expect(facts).toEqual(wanted);

    // Only LISP is excused for keeping its table. Its interface may have gone to layer 2 since, under another name.
    const [found, needed] = [state, this.#reference].map(({ tables }) =>
      tables.filter((each) => each.tableId === lispTable),
    );
    const hasHadLisp = state.interfaces.some(({ interfaceName }) => interfaceName.endsWith('lisp_gpe12'));
    expect(found).toEqual(hasHadLisp ? expect.arrayContaining(needed) : needed);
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
        vxlan: tunnel && {
          src: tunnel.srcAddress,
          dst: tunnel.dstAddress,
          vni: tunnel.vni,
          'encap-vrf-id': tunnel.encapVrfId,
        },
        l2: domain && {
          domain: domain.bdTag,
          group: domain.swIfDetails.find((each) => each.swIfIndex === swIfIndex).shg,
          isBvi: domain.bviSwIfIndex === swIfIndex,
        },
      };
    };
    const isListed = ({ swIfIndex, type, interfaceDevType }) =>
      type !== IfType.sub &&
      !/LISP|NSH/.test(interfaceDevType) &&
      !this.#foreignPorts.some((each) => each.swIfIndex === swIfIndex);
    return {
      interfaces: sorted(interfaces.filter(isListed).map(describe)),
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
      vxlan: entry['v3po:vxlan'] && { 'encap-vrf-id': 0, ...entry['v3po:vxlan'] },
      l2: l2?.['bridge-domain'] && {
        domain: tagOf(l2['bridge-domain']),
        group: l2['split-horizon-group'] ?? 0,
        isBvi: l2['bridged-virtual-interface'] ?? false,
      },
    });
    const idle = this.devices.filter((name) => !(name in interfaces)).map((name) => ({ name, enabled: false }));
    const listed = Object.values(interfaces).filter(({ type }) => type !== 'iana-if-type:l2vlan');
    return {
      interfaces: sorted([...listed, ...idle].map(describe)),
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
