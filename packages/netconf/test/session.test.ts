import { describe, expect, test } from '@jest/globals';
import { schemaId, Datastore } from '@yangcomb/core/host';
import { join } from 'node:path';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { data, edit, getConfig, lock, ok, port, startNet, until, yangFolder } from './support/agent.ts';
import { base, chunked, hello, rpc, textsOf } from './support/client.ts';

const monitoring = 'urn:ietf:params:xml:ns:yang:ietf-netconf-monitoring';
const state = (content) =>
  `<get><filter><netconf-state xmlns="${monitoring}">${content}</netconf-state></filter></get>`;
const getSchema = (parameters) => `<get-schema xmlns="${monitoring}">${parameters}</get-schema>`;
const capabilitiesIn = (xml) => textsOf('capability', xml).map((each) => each.replaceAll('&amp;', '&'));

describe('the hello', () => {
  test.each([
    ['running', {}, 'writable-running,candidate,confirmed-commit,rollback-on-error,validate,xpath'],
    [
      'running',
      { 'yang.features': ['net:fancy'] },
      'writable-running,candidate,confirmed-commit,rollback-on-error,validate,xpath',
    ],
    ['startup', {}, 'writable-running,candidate,confirmed-commit,rollback-on-error,validate,startup,xpath'],
  ])('in the mode %s with %j has a capability for each feature of ietf-netconf', async (mode, settings, features) => {
    const { open } = await startNet({ 'startup.mode': mode, ...settings });
    const capabilities = capabilitiesIn((await open()).hello);
    const names = capabilities.flatMap((each) => /netconf:capability:([\w-]+)/.exec(each)?.[1] ?? []);

    expect(capabilities).toContain(`${base}?module=ietf-netconf&revision=2011-06-01&features=${features}`);
    expect([...new Set(names)]).toEqual([
      ...features.split(','),
      'notification',
      'interleave',
      'with-defaults',
      'yang-library',
    ]);
  });

  test('names the modules with their features and deviations, and the library', async () => {
    const folder = temporaryFolder({
      'less.yang':
        'module less { namespace urn:less; prefix l; import net { prefix n; } deviation /n:net/n:big { deviate not-supported; } }',
    });
    const { agent, open } = await startNet({ 'yang.modules': [yangFolder, folder] });
    const client = await open();
    const id = schemaId(agent.get(Datastore).schema);

    expect(capabilitiesIn(client.hello)).toEqual(
      expect.arrayContaining([
        'urn:net?module=net&revision=2026-01-01&features=fancy&deviations=less',
        'urn:less?module=less',
        `urn:ietf:params:netconf:capability:yang-library:1.0?revision=2019-01-04&module-set-id=${id}`,
        `urn:ietf:params:netconf:capability:yang-library:1.1?revision=2019-01-04&content-id=${id}`,
      ]),
    );
    expect(capabilitiesIn(await client.call(state('<capabilities/>')))).toEqual(capabilitiesIn(client.hello));
  });

  test.each([
    ['offers no base that the agent has', hello('2.0')],
    ['has a session-id', hello('1.0').replace('</hello>', '<session-id>4</session-id></hello>')],
    ['is an rpc', `${rpc('<get/>')}]]>]]>`],
    ['is not XML', 'GET / HTTP/1.1]]>]]>'],
  ])('that %s ends the session', async (_, text) => {
    const { connect, open } = await startNet();
    const client = await connect();
    await client.next();
    client.stream.write(text);
    expect(await client.next()).toBeUndefined();
    expect(textsOf('in-bad-hellos', await (await open()).call(state('<statistics/>')))).toEqual(['1']);
  });

  test('that never comes ends the session', async () => {
    const client = await (await startNet({ 'limits.loginSeconds': 0.05 })).connect();
    expect(await client.next()).toContain('<hello');
    expect(await client.next()).toBeUndefined();
  });
});

describe.each(['1.0', '1.1'])('in base:%s', (version) => {
  test('text of several bytes a character, and the mark of an end, come back unchanged', async () => {
    const client = await (await startNet()).open(version);
    expect(await client.call(edit('<host>é漢]]&gt;]]&gt;\n##\n.</host>'))).toBe(ok);
    expect(await client.call(getConfig())).toBe(data('<host>é漢]]&gt;]]&gt;\n##\n.</host>'));
  });

  test('a client that sends all and closes its side gets every reply, in order', async () => {
    const client = await (await startNet()).connect();
    const requests = Array.from({ length: 40 }, (_, id) => rpc(id % 2 ? getConfig() : edit(`<host>${id}</host>`), id));
    client.stream.end(
      hello(version) + requests.map((each) => (version === '1.1' ? chunked(each) : `${each}]]>]]>`)).join(''),
    );
    await client.next();
    client.isChunked = version === '1.1';
    for (const id of requests.keys()) {
      expect(await client.next()).toContain(`message-id="${id}">${id % 2 ? data(`<host>${id - 1}</host>`) : ok}`);
    }
    expect(await client.next()).toBeUndefined();
  });

  test.each([
    ['<rpc><get></rpc>', 'well-formed'],
    [`<!DOCTYPE rpc [<!ENTITY a "b">]>${rpc('<get/>')}`, 'DOCTYPE'],
    [rpc('<get/>') + rpc('<get/>'), /one XML element|well-formed/],
  ])('%s gets an error, and the session goes on', async (message, reason) => {
    const client = await (await startNet()).open(version);
    client.send(message);
    const reply = await client.next();
    expect(textsOf('error-tag', reply)).toEqual([version === '1.1' ? 'malformed-message' : 'operation-failed']);
    expect(reply).toMatch(reason);
    expect(await client.call(getConfig())).toBe(data(''));
  });

  test('a message that is too big ends the session', async () => {
    const client = await (await startNet({ 'limits.messageBytes': 1000 })).open(version);
    expect(await client.refusal(edit(`<host>${'x'.repeat(1000)}</host>`))).toBe('too-big');
    expect(await client.next()).toBeUndefined();
  });
});

test('broken framing ends that session only', async () => {
  const { open } = await startNet();
  const [client, other] = [await open(), await open()];
  client.stream.write('\n#x\n');
  expect(await client.next()).toContain('malformed-message');
  expect(await client.next()).toBeUndefined();
  expect(await other.call(getConfig())).toBe(data(''));
});

test('bytes that are not UTF-8 are refused, and not replaced', async () => {
  const client = await (await startNet()).open('1.0');
  client.stream.write(Buffer.from(`${rpc(edit('<host>é</host>'))}]]>]]>`, 'latin1'));
  expect(await client.next()).toContain('must be UTF-8');
});

test('a reply has the attributes of its request', async () => {
  const client = await (await startNet()).open('1.0');
  client.send(
    `\n<?xml version="1.0"?>\n<n:rpc n:message-id="a&quot;b" xmlns:n="${base}" xmlns:e="urn:e" e:user="&lt;fred"><n:discard-changes/></n:rpc>\n`,
  );
  expect(await client.next()).toBe(
    `<rpc-reply xmlns="${base}" xmlns:n="${base}" xmlns:e="urn:e" n:message-id="a&quot;b" e:user="&lt;fred"><ok/></rpc-reply>`,
  );
});

test('a request that is wrong is refused with the tag for its fault', async () => {
  const client = await (await startNet()).open();
  client.send(`<rpc xmlns="${base}"><get/></rpc>`);
  expect(await client.next()).toContain('<error-tag>missing-attribute</error-tag>');

  for (const [operation, tag] of [
    ['', 'missing-element'],
    ['<get/><get/>', 'unknown-element'],
    ['<reboot/>', 'operation-not-supported'],
    ['<get xmlns="urn:other"/>', 'operation-not-supported'],
    ['<get><depth/></get>', 'unknown-element'],
    ['<get><filter/><filter/></get>', 'bad-element'],
    ['<get-config/>', 'missing-element'],
    ['<get-config><source/></get-config>', 'missing-element'],
    ['<get-config><source><running/><candidate/></source></get-config>', 'bad-element'],
    [getConfig('startup'), 'unknown-element'],
    ['<edit-config><target><running/></target><url>file:///x</url></edit-config>', 'unknown-element'],
    ['<delete-config><target><running/></target></delete-config>', 'unknown-element'],
    ['<kill-session><session-id>x</session-id></kill-session>', 'invalid-value'],
  ]) {
    expect([operation, await client.refusal(operation)]).toEqual([operation, tag]);
  }
});

test('no more requests are served while a client does not read its replies', async () => {
  const { open, probe } = await startNet();
  const [client, other] = [await open(), await open()];
  await client.call(edit(`<host>${'x'.repeat(1_000_000)}</host>`));
  client.stream.pause();
  for (let id = 0; id < 40; id++) client.send(rpc(getConfig(), id));
  // Each of these takes a turn of the event loop, in which the first client could have been served too.
  for (let turn = 0; turn < 100; turn++) await other.call('<discard-changes/>');

  expect(probe.operations.filter(({ operation }) => operation === 'get-config').length).toBeLessThan(30);
  client.stream.resume();
  for (let id = 0; id < 40; id++) expect((await client.next()).slice(0, 200)).toContain(`message-id="${id}"`);
});

test('there are no more sessions than the setting allows', async () => {
  const { open, connect } = await startNet({ 'limits.sessions': 1 });
  const first = await open();
  const second = await connect();
  expect(await second.next()).toMatch(/resource-denied.*limits\.sessions is 1</);
  expect(await second.next()).toBeUndefined();
  expect(await first.call('<close-session/>')).toBe(ok);
  expect(await first.next()).toBeUndefined();
  expect(await (await open()).call(getConfig())).toBe(data(''));
});

test('an agent that stops answers the request in hand', async () => {
  const { agent, open, probe } = await startNet();
  const client = await open();
  let finish;
  probe.commit = () => new Promise((resolve) => (finish = resolve));
  const reply = client.call(edit('<host>a</host>'));
  await until(() => finish);
  const restart = agent.restart();
  finish();
  expect(await reply).toBe(ok);
  await restart;
  expect(await (await open()).call(getConfig())).toBe(data('<host>a</host>'));
});

describe("a plugin's", () => {
  const action = (content) =>
    `<action xmlns="urn:ietf:params:xml:ns:yang:1"><net xmlns="urn:net">${content}</net></action>`;

  test('rpc gets its input and gives its output', async () => {
    const client = await (await startNet()).open();
    expect(await client.call('<echo xmlns="urn:net"><text>a&lt;b</text></echo>')).toBe(
      '<text xmlns="urn:net">a&lt;b</text>',
    );
    expect(await client.call('<echo xmlns="urn:net"><text/></echo>')).toBe(ok);
    expect(await client.refusal('<echo xmlns="urn:net"/>')).toBe('missing-element');
  });

  test('action runs on an entry that exists', async () => {
    const client = await (await startNet()).open();
    await client.call(edit(port('a')));
    expect(await client.call(action(port('a', '<reset/>')))).toBe('<done xmlns="urn:net">a after 1</done>');
    expect(await client.refusal(action(port('b', '<reset/>')))).toBe('data-missing');
    expect(await client.refusal(action(port('a')))).toBe('missing-element');
    expect(await client.refusal(action('<port><reset/></port>'))).toBe('missing-element');
    expect(await client.refusal(action(port('a', '<explode/>')))).toBe('unknown-element');
  });

  test('hook stands before each operation, and can refuse it', async () => {
    const { open, probe } = await startNet();
    const client = await open();
    probe.before = ({ operation }) => {
      if (operation === 'edit-config') throw new Error('not today');
    };
    expect(await client.refusal(edit('<host>a</host>'))).toBe('access-denied');
    expect(await client.call(getConfig())).toBe(data(''));
    expect(probe.operations).toEqual(
      ['edit-config', 'get-config'].map((operation) => ({ operation, user: 'anonymous', protocol: 'netconf' })),
    );
  });
});

describe('monitoring', () => {
  test('shows locks, sessions and counters', async () => {
    const { open } = await startNet();
    const [first, second] = [await open(), await open()];
    await first.call(lock('running'));
    await first.call('<reboot/>');
    first.send('<nonsense/>');
    await first.next();
    const counters = (xml) => ['in-rpcs', 'in-bad-rpcs', 'out-rpc-errors'].map((name) => Number(textsOf(name, xml)));

    const session = await second.call(
      state(`<sessions><session><session-id>${first.id}</session-id></session></sessions>`),
    );
    expect(session).toContain('netconf-tcp</transport><username>anonymous</username><source-host>127.0.0.1<');
    expect(counters(session)).toEqual([2, 1, 2]);
    const statistics = await second.call(state('<statistics/>'));
    expect([...counters(statistics), ...textsOf('in-sessions', statistics)]).toEqual([4, 1, 2, '2']);
    expect(await second.call(state('<datastores/>'))).toContain(
      `<name>running</name><locks><global-lock><locked-by-session>${first.id}</locked-by-session>`,
    );
  });

  test('serves each revision of a module, and submodules', async () => {
    const types = (revision) => `module types { namespace urn:types; prefix t; revision ${revision}; } // <&>`;
    const folder = temporaryFolder({
      'a.yang':
        'module a { namespace urn:a; prefix a; import types { prefix t; revision-date 2020-01-01; } include part; }',
      'b.yang': 'module b { namespace urn:b; prefix b; import types { prefix t; revision-date 2021-01-01; } }',
      'part.yang': 'submodule part { belongs-to a { prefix a; } }',
      'types@2020-01-01.yang': types('2020-01-01'),
      'types@2021-01-01.yang': types('2021-01-01'),
    });
    const modules = [yangFolder, join(folder, 'a.yang'), join(folder, 'b.yang')];
    const client = await (await startNet({ 'yang.modules': modules })).open();

    expect(textsOf('identifier', await client.call(state('<schemas/>')))).toEqual(
      expect.arrayContaining(['part', 'types']),
    );
    expect(await client.call(getSchema('<identifier>part</identifier><version/><format>yang</format>'))).toContain(
      'belongs-to',
    );
    expect(await client.call(getSchema('<identifier>types</identifier><version>2020-01-01</version>'))).toBe(
      `<data xmlns="${monitoring}">${types('2020-01-01').replace('<&>', '&lt;&amp;&gt;')}</data>`,
    );
    expect(await client.call(getSchema('<identifier>types</identifier>'))).toContain('data-not-unique');
    expect(await client.refusal(getSchema('<identifier>../a</identifier>'))).toBe('invalid-value');
    expect(await client.refusal(getSchema('<identifier>a</identifier><format>yin</format>'))).toBe('invalid-value');
  });
});
