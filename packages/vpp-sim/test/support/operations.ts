import * as api from '@yangcomb/vpp/api';
import fc from 'fast-check';

const all = 0xffffffff;
const pick = fc.constantFrom;
const mostly = (usual, ...odd) => fc.oneof({ arbitrary: usual, weight: 8 }, pick(...odd));

// Few distinct values, so that operations collide.
const swIfIndex = mostly(fc.nat(7), 5000, all);
const bdId = mostly(fc.integer({ min: 1, max: 4 }), 0, 0xffffff, 0x1000000);
const macAddress = pick('00:00:00:00:00:00', '02:00:00:00:00:01');
const flag = fc.boolean();

const ends = mostly(
  pick(
    ['10.0.0.1', '10.0.0.2'],
    ['10.0.0.3', '10.0.0.2'],
    ['2001:db8::1', '2001:db8::2'],
    ['2001:db8::3', '2001:db8::2'],
  ),
  ['10.0.0.1', '10.0.0.1'],
  ['10.0.0.1', '2001:db8::2'],
  ['::1', '::2'],
  ['10.0.0.1', '239.1.1.1'],
  ['10.0.0.3', '239.1.1.1'],
  ['2001:db8::1', 'ff0e::1'],
);

const tunnel = fc
  .record({
    isAdd: flag,
    ends,
    vni: mostly(fc.constant(1), 2, 0x1000001),
    instance: mostly(fc.constant(all), 0, 1, 2, 0x80000000),
    srcPort: mostly(fc.constant(0), 4789, 4000),
    dstPort: mostly(fc.constant(0), 4000),
    mcastSwIfIndex: pick(0, all),
    encapVrfId: mostly(fc.constant(0), 0, 987654),
    decapNextIndex: mostly(pick(1, all), 0, 2, 99),
    isL3: mostly(fc.constant(false), true),
  })
  .map(({ ends: [srcAddress, dstAddress], ...rest }) => ({ srcAddress, dstAddress, ...rest }));

const bridgeDomain = fc.record({
  isAdd: flag,
  bdId,
  ...Object.fromEntries(['flood', 'uuFlood', 'forward', 'learn', 'arpTerm', 'arpUfwd'].map((name) => [name, flag])),
  macAge: fc.nat(3),
  bdTag: pick('', 'lan', 'x'.repeat(63)),
});

const membership = fc.record({
  rxSwIfIndex: swIfIndex,
  bdId,
  portType: mostly(pick(0, 0, 1, 2), 3),
  shg: fc.nat(2),
  enable: mostly(fc.constant(true), false),
});

const command = pick(
  'create loopback interface',
  'delete loopback interface intfc loop0',
  'delete loopback interface intfc local0',
  'set interface state loop0 up',
  'set int state loop1 down extra',
  'set interface state local0 sideways',
  'show interface local0',
  'sh int nope',
  'show nonsense',
  'set foo bar',
  'x'.repeat(100),
  '',
);

const weighted = [
  [8, 'vxlanAddDelTunnelV3', tunnel],
  [6, 'swInterfaceSetL2Bridge', membership],
  [4, 'bridgeDomainAddDelV2', bridgeDomain],
  [2, 'deleteLoopback', fc.record({ swIfIndex })],
  [2, 'swInterfaceSetFlags', fc.record({ swIfIndex, flags: fc.nat(3) })],
  [1, 'createLoopback', fc.record({ macAddress })],
  [
    1,
    'createLoopbackInstance',
    fc.record({ macAddress, isSpecified: flag, userInstance: pick(0, 2, 300, 16383, 16384) }),
  ],
  [1, 'swInterfaceSetMtu', fc.record({ swIfIndex, mtu: fc.array(pick(0, 1400, 70_000), { maxLength: 4 }) })],
  [1, 'hwInterfaceSetMtu', fc.record({ swIfIndex, mtu: pick(0, 1500, 9000, 65_535) })],
  [1, 'swInterfaceSetMacAddress', fc.record({ swIfIndex, macAddress: pick('02:fe:00:00:00:02', '00:ff:ff:ff:ff:ff') })],
  [2, 'cliInband', fc.record({ cmd: command })],
  [1, 'swInterfaceTagAddDel', fc.record({ swIfIndex, isAdd: flag, tag: pick('', 'owner', 'x'.repeat(63)) })],
  [1, 'wantInterfaceEvents', fc.record({ enableDisable: pick(0, 1, 1), pid: fc.nat(9) })],
  [1, 'bridgeFlags', fc.record({ bdId, isSet: flag, flags: fc.nat(127) })],
  [1, 'bridgeDomainSetMacAge', fc.record({ bdId, macAge: fc.nat(255) })],
  [1, 'swInterfaceDump', fc.record({ swIfIndex, nameFilterValid: flag, nameFilter: pick('', 'LOOP', 'nel1') })],
  [1, 'vxlanTunnelV2Dump', fc.record({ swIfIndex })],
  [1, 'bridgeDomainDump', fc.record({ bdId, swIfIndex: pick(all, all, 1) })],
];

/** A random request, sensible or not. */
export const operations = fc.oneof(
  ...weighted.map(([weight, name, fields]) => ({ weight, arbitrary: fc.tuple(fc.constant(api[name]), fields) })),
);
