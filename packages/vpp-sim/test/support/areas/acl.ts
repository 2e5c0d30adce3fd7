import * as api from '@yangcomb/vpp/api';
import fc from 'fast-check';
import { all, mostly, pick, swIfIndex } from '../arbitraries.ts';

const aclIndex = mostly(fc.nat(3), 99, all);
const networks = mostly(
  pick(['0.0.0.0/0', '192.0.2.0/24'], ['10.0.0.1/32', '0.0.0.0/0'], ['::/0', '2001:db8::/33']),
  ['10.0.0.1/24', '0.0.0.0/0'],
  ['::/0', '2001:db8::1/64'],
  ['::/0', '0.0.0.0/0'],
);
const ports = mostly(pick([0, 65_535], [80, 80], [1, 1023]), [0, 0], [0, 255], [90, 80]);

const rule = fc
  .record({ isPermit: fc.nat(3), proto: pick(0, 1, 6, 17), tcpFlagsMask: pick(0, 18), tcpFlagsValue: pick(0, 2) })
  .chain((rest) =>
    fc.tuple(networks, ports, ports).map(([[srcPrefix, dstPrefix], source, destination]) => ({
      ...rest,
      srcPrefix,
      dstPrefix,
      srcportOrIcmptypeFirst: source[0],
      srcportOrIcmptypeLast: source[1],
      dstportOrIcmpcodeFirst: destination[0],
      dstportOrIcmpcodeLast: destination[1],
    })),
  );
const acl = fc.record({
  aclIndex: fc.oneof(fc.constant(all), aclIndex),
  tag: pick('', 'web', 'x'.repeat(63)),
  r: fc.array(rule, { maxLength: 3 }),
});

export const operations = [
  [3, 'aclAddReplace', acl],
  [2, 'aclDel', fc.record({ aclIndex })],
  [
    5,
    'aclInterfaceSetAclList',
    fc.record({ swIfIndex, nInput: fc.nat(3), acls: fc.array(aclIndex, { maxLength: 3 }) }),
  ],
  [1, 'aclDump', fc.record({ aclIndex })],
  [1, 'aclInterfaceListDump', fc.record({ swIfIndex })],
];

export const state = async (vpp) => ({
  acls: await vpp.dump(api.aclDump, { aclIndex: all }),
  attachments: (await vpp.dump(api.aclInterfaceListDump)).filter(({ acls }) => acls.length > 0),
});

export async function clear(vpp) {
  const { acls, attachments } = await state(vpp);
  for (const { swIfIndex } of attachments) await vpp.call(api.aclInterfaceSetAclList, { swIfIndex });
  for (const { aclIndex } of acls) await vpp.call(api.aclDel, { aclIndex });
}

/** VPP hands out the index that was freed last. */
export async function forgetHistory(vpp, count) {
  const held = [];
  while (held.filter((index) => index < count).length < count) {
    held.push((await vpp.call(api.aclAddReplace, { aclIndex: all, r: [{}] })).aclIndex);
  }
  for (const aclIndex of held.sort((a, b) => b - a)) await vpp.call(api.aclDel, { aclIndex });
}
