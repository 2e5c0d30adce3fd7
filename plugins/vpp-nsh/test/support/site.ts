import { vppInterfaces } from '../../../vpp-interfaces/src/index.ts';
import { tunnel } from '../../../vpp-interfaces/test/support/network.ts';
import { vppNsh } from '../../src/index.ts';

export const plugins = [vppInterfaces, vppNsh];

export const entry = (name, nsi, more) => ({
  ...{ name, nsp: 185, nsi, 'md-type': 'vpp-nsh:md-type1', 'next-protocol': 'vpp-nsh:ethernet' },
  ...more,
});
export const type2 = (...options) => ({ 'md-type': 'vpp-nsh:md-type2', 'md2-data': options });
export const trace = { md2_class: 9, type: 59, metadata: '1234abcd' };

export const map = (name, nsi, more) => ({ name, nsp: 185, nsi, 'mapped-nsp': 185, 'mapped-nsi': 254, ...more });
export const over = (type, name) => ({ 'encap-type': `vpp-nsh:${type}`, 'encap-if-name': name });
export const pop = { 'nsh-action': 'vpp-nsh:pop' };

export const withNsh = (entries, maps = []) => ({
  'vpp-nsh:vpp-nsh': { 'nsh-entries': { 'nsh-entry': entries }, 'nsh-maps': { 'nsh-map': maps } },
});

export const tunnels = (vni) => ({
  'ietf-interfaces:interfaces': {
    interface: [
      {
        name: 'chain',
        type: 'v3po:vxlan-gpe-tunnel',
        'v3po:vxlan-gpe': {
          local: '10.0.0.1',
          remote: '10.0.85.2',
          vni,
          'next-protocol': 'nsh',
          'encap-vrf-id': 0,
          'decap-vrf-id': 0,
        },
      },
      tunnel('function', { dst: '10.0.85.3', vni, 'encap-vrf-id': 0 }),
    ],
  },
});

/** `nameOf` gets a name, and the service index. */
function siteWith(nameOf) {
  const named = (make, name, nsi, more) => make(nameOf(name, nsi), nsi, more);
  return {
    ...tunnels(85),
    ...withNsh(
      [named(entry, 'next', 254, { c1: 1, c4: 4 }), named(entry, 'traced', 253, type2(trace))],
      [
        named(map, 'forward', 255, over('vxlan-gpe', 'chain')),
        named(map, 'proxy', 254, { ...pop, ...over('vxlan4', 'function') }),
        named(map, 'end', 253, { ...pop, ...over('none') }),
      ],
    ),
  };
}

/** One of everything. */
export const site = siteWith((name) => name);
export const adopted = siteWith((_name, nsi) => `185-${nsi}`);

/** What a VPP has, but for the interfaces of deleted maps, which it never gives up. */
export const withoutResidue = (state) => ({
  ...state,
  interfaces: state.interfaces.filter(({ interfaceDevType, flags }) => interfaceDevType !== 'NSH' || flags !== 0),
});
