import { describe, expect, test } from '@jest/globals';
import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { rpc } from '../../netconf/test/support/client.ts';
import { box, edit, getConfig, head, items, startLimited, subscribe, xpath } from './support/limited.ts';

const top = '/data/box:box';
const tooBig = (name, value) => expect.stringMatching(new RegExp(`too-big.*limits\\.${name} is ${value}\\b`, 's'));
const outcome = ({ status, text }) => (status < 300 ? 'accepted' : `${status} ${text}`);

describe('messageBytes', () => {
  const put = (...headers) => head(`PUT /restconf${top}`, 'Content-Type: application/yang-data+json', ...headers);

  test.each([
    ['an announced length', put('Content-Length: 1001')],
    ['chunks', `${put('Transfer-Encoding: chunked')}3e9\r\n${' '.repeat(1001)}\r\n`],
  ])('refuses %s before the body has ended', async (_, request) => {
    const client = await (await startLimited({ messageBytes: 1000 })).raw('restconf.http', request);
    await client.received('}]}}');
    expect(client.text).toMatch(/^HTTP\/1.1 413/);
    expect(client.text).toEqual(tooBig('messageBytes', 1000));
    client.socket.destroy();
  });

  test('counts a body after it has been inflated, and takes one in chunks that fits', async () => {
    const { restconf, raw } = await startLimited({ messageBytes: 1000 });
    const body = gzipSync(JSON.stringify(items(100)));
    expect(body.length).toBeLessThan(1000);
    expect(outcome(await restconf.put(top, body, { 'Content-Encoding': 'gzip' }))).toEqual(
      tooBig('messageBytes', 1000),
    );
    const chunk = JSON.stringify(items(1)).padEnd(1000);
    const client = await raw('restconf.http', `${put('Transfer-Encoding: chunked')}3e8\r\n${chunk}\r\n0\r\n\r\n`);
    await client.received('\r\n\r\n');
    expect(client.text).toMatch(/^HTTP\/1.1 201/);
  });

  test('refuses a NETCONF chunk by its announced size', async () => {
    const client = await (await startLimited({ messageBytes: 1000 })).netconf();
    client.stream.write('\n#1001\n');
    expect(await client.next()).toEqual(tooBig('messageBytes', 1000));
  });
});

describe.each([
  ['messageDepth', 20, (n) => `${'{"a":'.repeat(n)}1${'}'.repeat(n)}`, (n) => '<a>'.repeat(n) + '</a>'.repeat(n)],
  ['messageNodes', 50, (n) => `{"a":[${Array(n).fill(1)}]}`, (n) => '<a/>'.repeat(n)],
  ['valueCharacters', 200, (n) => `{"a":"${'x'.repeat(n)}"}`, (n) => `<a>${'x'.repeat(n)}</a>`],
])('%s', (name, limit, json, xml) => {
  test('holds for JSON, for XML and in NETCONF, whose session goes on', async () => {
    const { restconf, netconf } = await startLimited({ [name]: limit });
    const client = await netconf();
    async function outcomes(size) {
      return [
        outcome(await restconf.put(top, `{"box:box":{"any":${json(size)}}}`)),
        outcome(await restconf.put(top, box(`<any>${xml(size)}</any>`))),
        (await client.call(edit(`<any>${xml(size)}</any>`))).replace('<ok/>', 'accepted'),
      ];
    }
    expect(await outcomes(limit + 1)).toEqual(Array(3).fill(tooBig(name, limit)));
    expect(await outcomes(limit - 12)).toEqual(Array(3).fill('accepted'));
    client.send(rpc(edit(`<any>${xml(limit + 1)}</any>`), 77));
    expect(await client.next()).toMatch(/^<rpc-reply [^>]*message-id="77"/);
  });
});

describe('filterSteps', () => {
  const limits = { filterSteps: 100_000 };

  test.each([
    ['nested scans', xpath('//b:item[count(//b:item[b:value != current()]) = 0]')],
    ['siblings', xpath('/b:box/b:item/following-sibling::*')],
    ['the text of the document', xpath("/b:box/b:item[contains(/, 'z')]")],
    ['many operators', xpath(`/b:box/b:item[${Array(200).fill(1).join('+')} = 0]`)],
    ['a long expression', xpath(`/b:box${' '.repeat(1000)}`)],
    ['a subtree filter of many scans', `<filter>${box('<item><value>z</value></item>'.repeat(100))}</filter>`],
  ])('stops %s, and the next filter starts afresh', async (_, filter) => {
    const { restconf, netconf } = await startLimited(limits);
    // Its `must` takes more steps than that, which the model is free to do.
    expect((await restconf.put(top, items(500))).status).toBe(201);
    const client = await netconf();
    expect(await client.call(getConfig(filter))).toEqual(tooBig('filterSteps', 100_000));
    expect(await client.call(getConfig(xpath("//b:item[b:value = 'v7']")))).toBe(
      `<data>${box('<item><id>7</id><value>v7</value></item>')}</data>`,
    );
  });

  test('refuses a subscription, or ends it at the event that is too much', async () => {
    const { restconf, netconf, raw, logged, warnings } = await startLimited(limits);
    const stream = (filter) => `/streams/NETCONF/json?filter=${encodeURIComponent(filter)}`;
    const client = await netconf();
    const long = `/*${' '.repeat(1000)}`;
    expect(outcome(await restconf.get(stream(long)))).toEqual(tooBig('filterSteps', 100_000));
    expect(await client.call(subscribe(xpath(long)))).toEqual(tooBig('filterSteps', 100_000));

    const costly = `${'//*['.repeat(8)}1${']'.repeat(8)}`;
    expect(await client.call(subscribe(xpath(costly)))).toBe('<ok/>');
    const listener = await raw('restconf.http', head(`GET /restconf${stream(costly)}`));
    await listener.received('200 OK');
    await restconf.put(top, items(1));
    expect(await client.event()).toContain('notificationComplete');
    await Promise.all([listener.closed, logged('limits.filterSteps is 100000')]);
    expect(warnings()).toHaveLength(2);
  });
});

describe('patternSteps', () => {
  const limits = { patternSteps: 200_000 };
  /** Without repeats, so that each letter leads to a state that the automaton has not seen. */
  const noise = (seed) =>
    [...createHash('shake256', { outputLength: 3000 }).update(seed).digest()].map((byte) => 'ab'[byte & 1]).join('');
  const fitting = 'a'.repeat(201);

  test('holds wherever a value comes in', async () => {
    const { restconf, netconf } = await startLimited(limits);
    const client = await netconf();
    const code = (seed) => `<code>${noise(seed)}</code>`;
    const patch = {
      'patch-id': 'p',
      edit: [{ 'edit-id': 'e', operation: 'merge', target: '/code', value: { 'box:code': noise('patch') } }],
    };
    expect((await restconf.put(top, { 'box:box': { code: fitting } })).status).toBe(201);
    expect([
      outcome(await restconf.put(top, { 'box:box': { code: noise('body') } })),
      outcome(await restconf.get(`${top}/coded=${noise('key')}`)),
      outcome(await restconf.post('/operations/box:check', { 'box:input': { code: noise('input') } })),
      outcome(
        await restconf.patch(
          top,
          { 'ietf-yang-patch:yang-patch': patch },
          { 'Content-Type': 'application/yang-patch+json' },
        ),
      ),
      await client.call(edit(code('edit'))),
      await client.call(`<validate><source><config>${box(code('validate'))}</config></source></validate>`),
      await client.call(`<check xmlns="urn:box">${code('rpc')}</check>`),
      await client.call(
        `<action xmlns="urn:ietf:params:xml:ns:yang:1">${box(`<coded>${code('action')}<ring/></coded>`)}</action>`,
      ),
      await client.call(getConfig(`<filter>${box(code('filter'))}</filter>`)),
    ]).toEqual(Array(9).fill(tooBig('patternSteps', 200_000)));
    expect(await client.call(edit(`<code>b${fitting}</code>`))).toBe('<ok/>');
  });

  test("holds for a filter's own pattern, and a computed one is not taken for one that does not match", async () => {
    const { restconf, netconf } = await startLimited(limits);
    await restconf.put(top, { 'box:box': { note: '[a-z]'.repeat(100) } });
    const client = await netconf();
    for (const pattern of ["'(a{400}){600}'", 'b:note']) {
      expect(await client.call(getConfig(xpath(`/b:box[re-match('a', ${pattern})]`)))).toEqual(
        tooBig('patternSteps', 200_000),
      );
    }
  });
});
