// The devices that the test of all areas leaves out, since VPP never frees the index of a VXLAN-GPE tunnel, and an
// af-packet interface acts on Linux. Here an interface goes by the number of the operation that made it.
import { describe, expect, test } from '@jest/globals';
import * as api from '@yangcomb/vpp/api';
import fc from 'fast-check';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { all, flag, mostly, pick } from './support/arbitraries.ts';
import { state } from './support/areas/devices.ts';
import { connected, outcome, simulated } from './support/simulated.ts';
import { comparable, isFresh, removeEverything, stateOf } from './support/whole.ts';

const { VPP_SOCKET, VPP_SEEDS = '5' } = process.env;
const seeds = Array.from({ length: Number(VPP_SEEDS) }, (_, index) => index + 1);

const ip4Ends = [pick(['10.0.0.1', '10.0.0.2'], ['10.0.0.3', '10.0.0.2']), ['10.0.0.1', '10.0.0.1']];
const ip6Ends = ['2001:db8::1', '2001:db8::2'];
const tableId = mostly(pick(0, 7), 987654);
/** Stands for the index of one of the interfaces that there are. */
const nth = fc.nat(5);

const gre = fc
  .record({
    ends: mostly(...ip4Ends, ip6Ends, ip6Ends, ['10.0.0.1', '2001:db8::2']),
    type: mostly(fc.constant(0), 1, 2, 9),
    mode: mostly(fc.constant(0), 0, 1),
    key: mostly(fc.constant(0), 5),
    instance: pick(0, 1, 2, 0x80000000),
    outerTableId: tableId,
  })
  .map(({ ends: [src, dst], ...rest }) => ({ src, dst, ...rest }));

const gpe = fc
  .record({ isAdd: flag, ends: mostly(...ip4Ends), vni: mostly(pick(1), 2), localPort: mostly(pick(0), 4000) })
  .chain(({ ends: [local, remote], ...rest }) =>
    pick(
      { local, remote, protocol: 4 },
      { local, remote, protocol: 4, encapVrfId: 8 },
      { local, remote, protocol: 1, encapVrfId: 7, decapVrfId: 7 },
      { local, remote, protocol: 1, decapVrfId: 987654 },
      { local, remote, protocol: 3, encapVrfId: 987654 },
      { local: ip6Ends[0], remote: ip6Ends[1], protocol: 2 },
    ).map((fields) => ({ ...rest, ...fields })),
  );

const inTable8 = { srcAddress: '10.0.0.1', dstAddress: '10.0.0.2', encapVrfId: 8, instance: 0 };
const hostIfName = mostly(pick('lo'), 'absent');
const smallRings = { rxFramesPerBlock: pick(32), txFramesPerBlock: pick(32) };

const operationsIn = (folder) => [
  ['greTunnelAddDelV2', fc.record({ isAdd: flag, tunnel: gre })],
  ['greTunnelAddDelV2', fc.record({ isAdd: flag, tunnel: gre })],
  ['vxlanGpeAddDelTunnelV2', gpe],
  ['vxlanGpeAddDelTunnelV2', gpe],
  ['afPacketCreateV3', fc.record({ mode: pick(0, 1, 1, 2), hostIfName, useRandomHwAddr: pick(true), ...smallRings })],
  // Table 8 comes and goes. No GRE tunnel is in it, since that would go on using it when it is freed.
  ['ipTableAddDelV2', fc.record({ isAdd: flag, table: pick({ tableId: 8 }) })],
  ['vxlanAddDelTunnelV3', fc.record({ isAdd: flag }).map((fields) => ({ ...fields, ...inTable8 }))],
  ['afPacketDelete', fc.record({ hostIfName })],
  [
    'createVhostUserIfV2',
    fc.record({
      sockFilename: pick('', `${folder}/a`, `${folder}/b`),
      isServer: flag,
      renumber: pick(true),
      customDevInstance: pick(40, 41, 0x80000000),
      tag: pick('', 'vm'),
    }),
  ],
  ['deleteVhostUserIf', fc.record({ nth })],
  ['tapDeleteV2', fc.record({ nth })],
  ['swInterfaceSetFlags', fc.record({ nth, flags: fc.nat(1) })],
  ['swInterfaceTagAddDel', fc.record({ nth, isAdd: flag, tag: pick('owner') })],
  ['swInterfaceSetMtu', fc.record({ nth, mtu: pick([1400, 0, 0, 0]) })],
  ['hwInterfaceSetMtu', fc.record({ nth, mtu: pick(1500, 9000) })],
];

/** A client, and for each of its interfaces the step at which it appeared. */
function observer(vpp) {
  let steps = new Map();
  function stable(key, value) {
    if (/^(sup)?swIfIndex$/i.test(key)) return steps.get(value) ?? 'none';
    // These hold the number of a slot, which depends on what VPP has done before.
    return typeof value === 'string' ? value.replace(/^(vxlan_gpe_tunnel|d0:0b:).*/, '$1') : value;
  }
  return async (step, name, { nth, ...fields }) => {
    const swIfIndex = [...steps].sort(([, a], [, b]) => a - b)[nth + 1]?.[0] ?? all;
    const { retval } = await outcome(vpp, api[name], { ...fields, swIfIndex });
    const dumps = { ...(await state(vpp)), tables: await vpp.dump(api.ipTableDump) };
    steps = new Map(
      dumps.interfaces.map(({ swIfIndex }) => [swIfIndex, steps.get(swIfIndex) ?? (swIfIndex && step + 1)]),
    );
    const texts = comparable(Object.values(dumps).flat()).map((entry) => JSON.stringify(entry, stable));
    return { retval, entries: texts.sort().map((text) => JSON.parse(text)) };
  };
}

(VPP_SOCKET ? describe : describe.skip)('GRE, VXLAN-GPE, af-packet and vhost-user on the real VPP', () => {
  test.each(seeds)('the simulator answers random operations alike (seed %i)', async (seed) => {
    const both = [await connected(VPP_SOCKET), await simulated()];
    const [real] = both;
    expect(isFresh(await stateOf(real))).toBe(true);
    const operations = fc.oneof(...operationsIn(temporaryFolder()).map(([name, each]) => fc.tuple(pick(name), each)));
    try {
      for (const vpp of both) await vpp.call(api.ipTableAddDelV2, { table: { tableId: 7 } });
      const observers = both.map(observer);
      for (const [step, [name, fields]] of fc.sample(operations, { seed, numRuns: 150 }).entries()) {
        const [expected, actual] = await Promise.all(observers.map((observe) => observe(step, name, fields)));
        const operation = `${step}: ${name} ${JSON.stringify(fields)}`;
        expect({ [operation]: actual }).toEqual({ [operation]: expected });
      }
    } finally {
      // Brings back the interfaces of deleted tunnels, so that they lose their tags and MTUs too.
      const ends = { local: '10.9.0.1', remote: '10.9.0.2', protocol: 4 };
      for (let vni = 0; vni < 12; vni++) await real.call(api.vxlanGpeAddDelTunnelV2, { ...ends, vni });
      await removeEverything(real);
    }
  });
});
