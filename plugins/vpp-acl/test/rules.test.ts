import { expect, test } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import * as api from '@yangcomb/vpp/api';
import fc from 'fast-check';
import { expectInStep, succeeding } from '../../../test/support/lifecycle.ts';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { refusal } from '../../../test/support/vpp.ts';
import { start } from './support/agent.ts';
import { accept, acl, aclPath, drop } from './support/site.ts';

const text = (rule) =>
  [
    ['deny', 'permit', 'reflect'][rule.isPermit],
    rule.proto,
    `${rule.srcPrefix} ${rule.srcportOrIcmptypeFirst}-${rule.srcportOrIcmptypeLast}`,
    `${rule.dstPrefix} ${rule.dstportOrIcmpcodeFirst}-${rule.dstportOrIcmpcodeLast}`,
    ...(rule.tcpFlagsMask ? [`${rule.tcpFlagsValue}/${rule.tcpFlagsMask}`] : []),
  ].join(' ');
const rulesIn = async (vpp) => Object.fromEntries((await vpp.state()).acls.map(({ tag, r }) => [tag, r.map(text)]));

const any = '0.0.0.0/0 0-65535';
const toPort = (operator, port) => accept({ tcp: { 'destination-port': { operator, port } } });
const tcpTo = (...ranges) => ranges.map((range) => `permit 6 ${any} 0.0.0.0/0 ${range}`);
const ranges = { 'icmp-type-range': { first: 5, last: 8 }, 'icmp-code-range': { first: 1, last: 3 } };

const translations = {
  anything: [drop(), [`deny 0 ${any} ${any}`]],
  networks: [
    accept({ ipv4: { protocol: 47, 'source-ipv4-network': '10.1.2.3/8', 'destination-ipv4-network': '192.0.2.1/32' } }),
    ['permit 47 10.0.0.0/8 0-65535 192.0.2.1/32 0-65535'],
  ],
  range: [accept({ udp: { 'source-port': { 'lower-port': 7, 'upper-port': 9 } } }), [`permit 17 0.0.0.0/0 7-9 ${any}`]],
  eq: [toPort(undefined, 0), tcpTo('0-0')],
  lte: [toPort('lte', 80), tcpTo('0-80')],
  gte: [toPort('gte', 80), tcpTo('80-65535')],
  neq: [toPort('neq', 80), tcpTo('0-79', '81-65535')],
  'neq first': [toPort('neq', 0), tcpTo('1-65535')],
  'neq last': [toPort('neq', 65535), tcpTo('0-65534')],
  'neq twice': [
    drop({ udp: { 'source-port': { operator: 'neq', port: 1 }, 'destination-port': { operator: 'neq', port: 2 } } }),
    ['0-0', '2-65535'].flatMap((from) => ['0-1', '3-65535'].map((to) => `deny 17 0.0.0.0/0 ${from} 0.0.0.0/0 ${to}`)),
  ],
  flags: [accept({ tcp: { flags: 'syn' } }), [`permit 6 ${any} ${any} 2/2`]],
  mask: [
    accept({ tcp: { flags: 'urg syn', 'vpp-acl:vpp-tcp-ace': { 'flags-mask': 'ack syn' } } }),
    [`permit 6 ${any} ${any} 2/18`],
  ],
  'icmp type': [accept({ icmp: { type: 0 } }), ['permit 1 0.0.0.0/0 0-0 0.0.0.0/0 0-255']],
  'icmp ranges': [accept({ icmp: { 'vpp-acl:vpp-icmp-ace': ranges } }), ['permit 1 0.0.0.0/0 5-8 0.0.0.0/0 1-3']],
  reflect: [{ actions: { forwarding: 'vpp-acl:accept-and-reflect' } }, [`reflect 0 ${any} ${any}`]],
  ipv6: [
    accept({ ipv6: { 'destination-ipv6-network': '2001:DB8::1/32' }, icmp: { code: 4 } }),
    ['permit 58 ::/0 0-255 2001:db8::/32 4-4'],
    'ipv6',
  ],
  mapped: [
    drop({ ipv6: { 'source-ipv6-network': '::ffff:0.0.0.0/96' } }),
    ['deny 0 ::ffff:0:0/96 0-65535 ::/0 0-65535'],
    'ipv6',
  ],
  mixed: [
    accept({ icmp: { type: 3 } }),
    ['permit 1 0.0.0.0/0 3-3 0.0.0.0/0 0-255', 'permit 58 ::/0 3-3 ::/0 0-255'],
    'mixed',
  ],
};

test('each kind of entry becomes its rules, and is read back as it was written', async () => {
  const { vpp, agent, merge, operational, writesOf } = await start();
  const cases = Object.entries(translations);
  await merge(cases.map(([name, [entry, , type]]) => acl(name, [{ name: 'mine', ...entry }], type)));
  expect(await rulesIn(vpp)).toEqual(Object.fromEntries(cases.map(([name, [, rules]]) => [`yc:${name}`, rules])));
  expect((await operational()).acl.map(({ aces }) => aces.ace.map(({ name }) => name))).toEqual(
    cases.map(() => ['mine']),
  );
  expect(await writesOf(() => vpp.restartAgent(agent))).toEqual([]);
  await expectInStep(agent);
});

test('entries keep the order that the user gives them', async () => {
  const { vpp, agent, merge } = await start();
  await merge([acl('a', [toPort('eq', 2), toPort('eq', 3)])]);
  const body = { 'ietf-access-control-list:ace': [{ name: 'z', ...toPort('eq', 1) }] };
  expect((await agent.restconf.post(`${aclPath('a')}/aces?insert=first`, body)).status).toBe(201);
  expect(await rulesIn(vpp)).toEqual({ 'yc:a': tcpTo('1-1', '2-2', '3-3') });
  await succeeding(agent.restconf.delete(`${aclPath('a')}/aces`));
  expect(await rulesIn(vpp)).toEqual({ 'yc:a': [] });
  await expectInStep(agent);
});

test('what VPP would not do as it is written is refused before any write', async () => {
  const { vpp, send } = await start();
  const actions = (more) => ({ actions: { ...drop().actions, ...more } });
  const refused = [
    [acl('a', [actions({ forwarding: 'reject' })]), 'operation-not-supported', '"rule-1": VPP cannot reject'],
    [acl('a', [actions({ logging: 'log-syslog' })]), 'operation-not-supported', 'cannot log'],
    [acl('a', [drop({ ipv4: { protocol: 0 } })]), 'operation-not-supported', 'protocol 0'],
    [acl('a', [drop({ ipv4: { protocol: 17 }, tcp: { flags: 'syn' } })]), 'invalid-value', 'protocol is 17'],
    [acl('a', [drop({ ipv6: { protocol: 6 } })]), 'invalid-value', 'does not allow a match on ipv6'],
    [acl('a', [drop({ icmp: { type: 1, 'vpp-acl:vpp-icmp-ace': ranges } })]), 'invalid-value', 'both type and'],
    [acl('a', [drop({ ipv4: { dscp: 1 } })]), 'operation-not-supported', 'dscp'],
    [acl('a', [drop({ udp: { length: 8 } })]), 'operation-not-supported', 'length'],
    [acl('a', [drop()], 'none'), 'invalid-value', 'needs one of these types'],
  ];
  for (const [entry, tag, message] of refused) {
    expect(refusal(await send([entry, acl('other', [], 'ipv6')]))).toMatchObject({
      tag,
      path: expect.stringContaining("acl[name='a']"),
      message: expect.stringContaining(message),
    });
  }
  expect(vpp.proxy.writes).toEqual([]);
});

test.each([
  ['ipv4', 'ipv6', 'ipv4'],
  ['mixed', 'ipv6', 'ipv4'],
  ['ipv6', 'ipv4', 'ipv6'],
])('the last %s ACL cannot become %s at the cost of its matches on %s', async (from, to, family) => {
  const { vpp, send, merge, replace } = await start();
  await merge([acl('a', [accept({ [family]: { protocol: 47 } })], from)]);
  const before = await vpp.state();
  expect(refusal(await send([acl('a', [], to)]))).toMatchObject({
    tag: 'invalid-value',
    message: expect.stringContaining(`the new type of "a" would delete its matches on ${family}`),
  });
  expect(await vpp.state()).toEqual(before);

  await replace([acl('a', [accept({ [to]: { protocol: 47 } })], to)]);
  await replace([acl('a', [{ name: 'all', ...accept() }], family)]);
});

test('beside another ACL of its family, an ACL can be replaced by a wider one of another type', async () => {
  const { vpp, merge, replace } = await start();
  await merge([acl('a', [accept({ ipv4: { protocol: 47 } })]), acl('b', [])]);
  await replace([acl('a', [accept()], 'ipv6'), acl('b', [])]);
  expect((await rulesIn(vpp))['yc:a']).toEqual(['permit 0 ::/0 0-65535 ::/0 0-65535']);
});

test('a changed rule is seen and repaired, even in one half of an entry', async () => {
  const { vpp, agent, merge, operational } = await start();
  await merge([acl('a', [{ name: 'not ssh', ...toPort('neq', 22) }])]);
  const before = await vpp.state();
  const [{ aclIndex, tag, r }] = before.acls;
  await vpp.client.call(api.aclAddReplace, { aclIndex, tag, r: [r[0], { ...r[1], dstportOrIcmpcodeFirst: 22 }] });
  expect((await operational()).acl[0].aces.ace[1]).toMatchObject({
    name: 'rule-2',
    matches: { tcp: { 'destination-port': { 'lower-port': 22 } } },
  });
  await agent.get(Reconciler).reconcile();
  expect(await vpp.state()).toEqual(before);
});

test('an ACL whose name is too long for a tag is known again', async () => {
  const { vpp, agent, merge, writesOf } = await start();
  await merge([acl('é'.repeat(64))]);
  expect(await writesOf(() => vpp.restartAgent(agent))).toEqual([]);
  await succeeding(agent.restconf.delete(aclPath('é'.repeat(64))));
  expect((await vpp.state()).acls).toEqual([]);
});

test('what is adopted, written again, gives the same rules', async () => {
  const { vpp, agent, merge } = await start();
  const entries = Object.values(translations).map(([entry]) => entry);
  const sixOnly = accept({ ipv6: { 'source-ipv6-network': '::/0' } });
  const samples = fc.sample(fc.array(fc.constantFrom(...entries, sixOnly), { maxLength: 3 }), { seed: 1, numRuns: 60 });
  await merge(samples.map((each, index) => acl(`a${index}`, each, 'mixed')));
  const written = await rulesIn(vpp);

  await agent.restart({ 'data.dir': temporaryFolder() });
  const adopted = (await agent.restconf.get('/data/ietf-access-control-list:acls?content=config')).json;
  await succeeding(agent.restconf.put('/data/ietf-access-control-list:acls', { 'ietf-access-control-list:acls': {} }));
  expect(await rulesIn(vpp)).toEqual({});
  await merge(adopted['ietf-access-control-list:acls'].acl);
  expect(await rulesIn(vpp)).toEqual(written);
});
