import { expect, jest, test } from '@jest/globals';
import { definePlugin, Logger } from '@yangcomb/core';
import fc from 'fast-check';
import { mergeInto, succeeding } from '../../../test/support/lifecycle.ts';
import { refusal } from '../../../test/support/vpp.ts';
import { word } from '../src/vty/command.ts';
import { afterTest, eventually } from './support/frr.ts';
import { clearRoutes, connectionsOf, hostInterface, instance, keyed, neighbors, onWan } from './support/site.ts';
import { secret, site, timers, withInstances } from './support/site.ts';
import { StandIn } from './support/stand-in.ts';

const ripv2 = (rip) => withInstances(instance('ripv2', rip));
const ripng = (rip) => withInstances(instance('ripng', rip));
const withInterfaces = (entries, rest = {}) => ({ ...rest, 'ietf-interfaces:interfaces': { interface: entries } });
const onWanHost = (more) => withInterfaces([{ ...hostInterface('wan'), ...more }]);
const named = (name) => withInterfaces([hostInterface(name)], ripv2({ interfaces: [{ interface: name }] }));
const policy = (name) => ripv2({ redistribute: { static: { 'route-policy': name } } });

/** Each row: a document, and a part of the error's path and message. */
async function expectRefused(rows) {
  const frr = await StandIn.start();
  const agent = await frr.startAgent();
  for (const [document, part] of rows) {
    const { path, message } = refusal(await mergeInto(agent, document));
    expect([document, path, `${path}: ${message}`]).toEqual([
      document,
      expect.any(String),
      expect.stringContaining(part),
    ]);
  }
  expect(frr.writes).toEqual([]);
}

test('what FRR cannot do is refused by path, before anything is written', () =>
  expectRefused([
    [withInstances(instance('ripv2'), instance('ripv2', {}, 'second')), 'one instance of RIPv2'],
    [withInstances({ type: 'ietf-rip:rip', name: 'main' }), 'no plugin implements'],
    [withInstances({ type: 'ietf-routing:static', name: 'main' }), 'no plugin implements'],
    [ripv2({ 'default-metric': 0 }), 'default-metric'],
    [ripv2({ 'maximum-paths': 2 }), 'maximum-paths'],
    [ripv2({ 'triggered-update-threshold': 2 }), 'triggered-update-threshold'],
    [ripv2({ timers: { 'holddown-interval': 9 } }), 'holddown-interval'],
    [ripv2(timers(4, 30, 60)), 'update-interval of at least 5'],
    [ripv2(timers(5, 30, 34)), 'at least 5 seconds longer'],
    [ripng({ distance: 90 }), 'distance: the distance of ripngd'],
    [ripng(onWan(neighbors('fe80::2'))), 'ripngd has no explicit neighbours'],
    [ripng(onWan(keyed('k'))), 'authentication'],
    [ripv2(onWan({ cost: 2 })), 'cost'],
    [ripv2(onWan(timers(5, 30, 60))), 'timers'],
    [ripv2(onWan({ 'originate-default-route': { enabled: true } })), 'originate-default-route'],
    [ripv2(onWan({ authentication: { key: 'k' } })), 'both a key and a crypto-algorithm'],
    [ripv2(onWan(neighbors('2001:db8::2'))), 'IPv4 address of a neighbor'],
    [ripv2({ interfaces: ['lan', 'wan'].map((name) => ({ interface: name, ...neighbors('10.0.0.1') })) }), '10.0.0.1'],
    [ripv2({ interfaces: [{ interface: 'unnamed' }] }), 'unnamed'],
    [{ 'ietf-key-chain:key-chains': { 'key-chain': [{ name: 'k' }] } }, 'no plugin implements'],
    [onWanHost({ enabled: false }), 'enabled'],
    [onWanHost({ 'ietf-ip:ipv4': { address: [{ ip: '10.0.0.1', 'prefix-length': 8 }] } }), 'address'],
    [onWanHost({ 'ietf-ip:ipv4': { forwarding: true } }), 'forwarding'],
    [
      onWanHost({ 'ietf-ip:ipv6': { 'ietf-ipv6-unicast-routing:ipv6-router-advertisements': { 'link-mtu': 1400 } } }),
      'ipv6-router-advertisements',
    ],
  ]));

test('no name or key becomes another command', () => {
  const texts = ['', 'a b', 'a\nend', 'a\rend', 'a\tb', 'a | include b', 'a\u00a0b', 'é', 'x'.repeat(129)];
  const names = [...texts, "a']/b['c", '%n', '10.0.0.0/8', 'a|'];
  return expectRefused([
    ...[...names, 'default', 'de', 'x'.repeat(16)].map((name) => [named(name), 'FRR needs an interface name']),
    ...names.map((name) => [policy(name), 'FRR needs a route-policy']),
    ...[...texts, 'x'.repeat(17)].map((key) => [ripv2(onWan(keyed(key))), 'ripd needs a key']),
    [ripv2(onWan(neighbors('192.0.2.2%wan'))), 'without a zone'],
  ]);
});

test.each(['interface', 'policy', 'key', 'neighbor', 'address'])('a word of the kind %s is one word', (kind) => {
  const part = fc.oneof(
    fc.constantFrom('a', '192.0.2.1', '::1', '%', ' ', '\n', '\0', '\t'),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const isOneWordOrRefused = (parts) => {
    try {
      return /^[!-~]+$/.test(word(kind, parts.join('')));
    } catch (error) {
      return error.tag === 'invalid-value';
    }
  };
  fc.assert(fc.property(fc.array(part, { maxLength: 3 }), isOneWordOrRefused), { seed: 1, numRuns: 1000 });
});

test('the names in operations do not reach FRR', async () => {
  const frr = await StandIn.start();
  const agent = await frr.startAgent();
  await succeeding(mergeInto(agent, withInstances(instance('ripng', {}, 'a\nend'))));
  frr.writes = [];
  await succeeding(clearRoutes(agent, 'a\nend'));
  expect(frr.writes).toEqual(['clear ipv6 ripng vrf default']);
  const reply = await agent.restconf.post('/data/ietf-routing:routing/ribs/rib=ipv4-default/active-route', {
    'ietf-routing:input': { 'ietf-ipv4-unicast-routing:destination-address': '10.0.0.1%end' },
  });
  expect(refusal(reply).message).toContain('without a zone');
});

test.each([
  ['FRR refuses it and repeats it', site, (command) => ({ status: 13, text: `% Bad: ${command}` }), 'ripd refused'],
  ['FRR does not answer', site, () => 'silence', 'no reply to'],
  ['the agent refuses it', ripv2(onWan(keyed(`${secret} x`))), () => undefined, 'ripd needs a key'],
  ['YANG refuses it', ripv2(onWan(keyed(`${secret}\0`))), () => undefined, 'key'],
  ['it has no algorithm', ripv2(onWan({ authentication: { key: secret } })), () => undefined, 'both a key'],
])('the key is in no error or log when %s', async (_case, document, fault, message) => {
  const frr = await StandIn.start();
  const agent = await frr.startAgent({ 'frr-rip.timeoutMs': 3000 });
  const log = jest.spyOn(agent.get(Logger), 'write');
  afterTest(() => log.mockRestore());
  frr.onWrite = (command) => (command.includes(secret) ? fault(command) : undefined);
  const { text } = await mergeInto(agent, document);
  expect(text).toContain(message);
  await eventually(async () => expect(await connectionsOf(agent)).toMatchObject({ ripd: 'up' }));
  const { json } = await agent.restconf.get('/data/yangcomb-agent:agent');
  // The history has the configuration itself, for those who may read that.
  const state = JSON.stringify(json, (name, value) => (name === 'edit' ? undefined : value));
  expect(text + state + JSON.stringify(log.mock.calls)).not.toContain(secret);
});

test('the key is in no state, and it takes a rule to read it', async () => {
  class Everybody {
    checkPassword = () => true;
  }
  const agent = await (
    await StandIn.start()
  ).startAgent({}, [definePlugin({ name: 'open', authenticators: [Everybody] })]);
  await succeeding(mergeInto(agent, site));
  const [admin, guest] = [agent.restconf, agent.restconf.as('guest', 'any')];
  async function read(client, path) {
    const { text } = await client.get(path);
    return [text.includes('ietf-key-chain:md5'), text.includes(secret)];
  }
  expect(await read(admin, '/data?content=config')).toEqual([true, true]);
  expect(await read(admin, '/ds/ietf-datastores:operational/ietf-routing:routing')).toEqual([true, false]);
  expect(await read(guest, '/data')).toEqual([true, false]);
});
