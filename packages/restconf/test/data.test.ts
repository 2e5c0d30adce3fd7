import { describe, expect, test } from '@jest/globals';
import { Locks } from '@yangcomb/core/host';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { acceptXml, fault, faultOf, login, useLab } from './support/lab.ts';

const initial = { 'lab:lab': { title: 'one', boss: 'r1', device: [{ name: 'r1', mtu: 9000 }] } };
const lab = useLab(initial, { 'limits.messageBytes': 10_000 });
const top = '/data/lab:lab';
const r1 = `${top}/device=r1`;

describe.each([
  ['JSON', (name, mtu) => JSON.stringify({ 'lab:device': [{ name, mtu }] }), {}],
  ['XML', (name, mtu) => `<device xmlns="urn:example:lab"><name>${name}</name><mtu>${mtu}</mtu></device>`, acceptXml],
])('in %s', (encoding, device, accept) => {
  const stored = async (name) => (await lab.get(`${top}/device=${name}`, accept)).text.trim();

  test('GET names its media type, and HEAD has the same headers and no body', async () => {
    const [get, head] = [await lab.get(r1, accept), await lab.request('HEAD', r1, undefined, accept)];
    expect(get.text).toBe(`${device('r1', 9000)}\n`);
    expect(get.headers.get('Content-Type')).toBe(`application/yang-data+${encoding.toLowerCase()}`);
    expect(get.headers.get('Cache-Control')).toBe('no-cache');
    expect([head.status, head.text]).toEqual([200, '']);
    for (const name of ['Content-Type', 'Content-Length', 'ETag'])
      expect(head.headers.get(name)).toBe(get.headers.get(name));
  });

  test('PUT creates with 201 and replaces with 204', async () => {
    expect((await lab.put(`${top}/device=r2`, device('r2', 1))).status).toBe(201);
    expect((await lab.put(`${top}/device=r2`, device('r2', 2))).status).toBe(204);
    expect(await stored('r2')).toBe(device('r2', 2));
  });

  test('POST creates with 201 and a Location, and only once', async () => {
    const created = await lab.post(top, device('r2', 1));
    expect([created.status, created.headers.get('Location')]).toEqual([201, `/restconf${top}/device=r2`]);
    const again = await lab.post(top, device('r2', 2));
    expect([again.status, again.text]).toEqual([409, expect.stringContaining('data-exists')]);
    expect(await stored('r2')).toBe(device('r2', 1));
  });

  test('POST into a presence container that is not there says how to get one', async () => {
    const post = () => lab.post(`${top}/alarm`, { 'lab:code': '1' });
    expect(faultOf(await post()).message).toMatch(/POST needs its target to exist; create it with PUT$/);
    await lab.put(`${top}/alarm`, { 'lab:alarm': {} });
    expect((await post()).status).toBe(201);
  });

  test('PATCH merges, and does not create its target', async () => {
    await lab.put(`${r1}/kind`, { 'lab:kind': 'lab:router' });
    expect((await lab.patch(r1, device('r1', 5))).status).toBe(204);
    expect(await lab.read(r1)).toEqual({ 'lab:device': [{ name: 'r1', kind: 'lab:router', mtu: 5 }] });
    expect((await lab.patch(`${top}/device=r2`, device('r2', 5))).status).toBe(404);
  });

  test('the whole datastore can be read and put back', async () => {
    const saved = await lab.get('/data?content=config', accept);
    expect((await lab.delete(top)).status).toBe(204);
    expect(await lab.running()).toEqual({});
    expect((await lab.put('/data', saved.text)).status).toBe(204);
    expect(await lab.running()).toEqual(initial);
  });
});

test('a leaf that is not set shows its default, but cannot be deleted', async () => {
  expect(await lab.read(`${top}/size`)).toEqual({ 'lab:size': 10 });
  expect(faultOf(await lab.delete(`${top}/size`))).toMatchObject(fault(404, 'invalid-value'));
});

test('an empty presence container is data', async () => {
  expect((await lab.post(top, { 'lab:alarm': {} })).status).toBe(201);
  expect(await lab.read(`${top}/alarm`)).toEqual({ 'lab:alarm': {} });
});

test('a leaf-list entry has a URL of its own', async () => {
  expect((await lab.post(top, { 'lab:tag': ['a b'] })).headers.get('Location')).toBe(`/restconf${top}/tag=a%20b`);
  expect((await lab.put(`${top}/tag=c`, { 'lab:tag': ['c'] })).status).toBe(201);
  expect((await lab.delete(`${top}/tag=a%20b`)).status).toBe(204);
  expect(await lab.read(`${top}/tag`)).toEqual({ 'lab:tag': ['c'] });
});

test('a whole list is an array in JSON, and refused in XML', async () => {
  await lab.post(top, { 'lab:device': [{ name: 'r2' }] });
  expect((await lab.read(`${top}/device`))['lab:device']).toHaveLength(2);
  expect((await lab.get(`${top}/device`, acceptXml)).status).toBe(400);
});

test.each([
  ['/data', 'GET, HEAD, OPTIONS, PATCH, POST, PUT'],
  [r1, 'DELETE, GET, HEAD, OPTIONS, PATCH, POST, PUT'],
  [`${top}/title`, 'DELETE, GET, HEAD, OPTIONS, PATCH, PUT'],
  [`${top}/device`, 'GET, HEAD, OPTIONS'],
  ['/data/robots:robots/robot=a/charge', 'GET, HEAD, OPTIONS'],
  ['/operations/robots:beep', 'OPTIONS, POST'],
])('OPTIONS %s allows %s', async (path, allow) => {
  const { status, headers } = await lab.request('OPTIONS', path);
  const types = 'yang-data+json yang-data+xml yang-patch+json yang-patch+xml'.replace(/\S+/g, 'application/$&');
  expect([status, headers.get('Allow')]).toEqual([200, allow]);
  expect(headers.get('Accept-Patch')).toBe(allow.includes('PATCH') ? types.replaceAll(' ', ', ') : null);
  expect((await lab.request('PROPFIND', path)).headers.get('Allow')).toBe(allow);
});

describe('keys', () => {
  test.each(['a,b', 'a/b', '50%', 'é', '__proto__', 'a=b', 'a b+c', '?#', '', `<'&">`])('%j', async (name) => {
    const entry = { 'lab:device': [{ name, constructor: 'x' }] };
    const url = (await lab.post(top, entry)).headers.get('Location').replace('/restconf', '');
    expect(url).toBe(`${top}/device=${encodeURIComponent(name)}`);
    expect((await lab.put(url, (await lab.get(url, acceptXml)).text)).status).toBe(204);
    expect((await lab.get(url)).text).toBe(`${JSON.stringify(entry)}\n`);
    expect((await lab.delete(url)).status).toBe(204);
  });

  test('any spelling of an address names the same entry', async () => {
    await lab.put(`${top}/peer=2001:DB8:0:0::1`, { 'lab:peer': [{ address: '2001:0db8::1' }] });
    await lab.put(`${top}/route=7,10.1.2.3%2F24`, { 'lab:route': [{ table: 7, prefix: '10.1.2.9/24' }] });
    expect(await lab.read(`${top}/peer=2001%3Adb8%3A%3A1`)).toEqual({ 'lab:peer': [{ address: '2001:db8::1' }] });
    expect(await lab.read(`${top}/route=07,10.1.2.0%2f24/prefix`)).toEqual({ 'lab:prefix': '10.1.2.0/24' });
  });
});

describe('bad input is refused, and changes nothing', () => {
  const entry = (members) => ({ 'lab:device': [{ name: 'r1', ...members }] });
  const at = "/lab:lab/device[name='r1']";
  const xml = (inner) => `<device xmlns="urn:example:lab"><name>r1</name>${inner}</device>`;

  test.each([
    ['cut JSON', 'PUT', r1, '{"lab:device":[', 400, 'malformed-message'],
    ['a repeated member', 'PUT', `${top}/size`, '{"lab:size":1,"lab:size":2}', 400, 'malformed-message'],
    ['JSON that is no object', 'PUT', r1, '[]', 400, 'malformed-message', '/lab:lab'],
    ['crossed tags', 'PUT', r1, xml('<mtu></name>'), 400, 'malformed-message'],
    ['a DOCTYPE', 'PUT', r1, `<!DOCTYPE a []>${xml('')}`, 400, 'malformed-message'],
    ['no body', 'PUT', r1, undefined, 400, 'invalid-value'],
    ['an unknown node', 'PATCH', r1, entry({ mut: 1 }), 400, 'unknown-element', at],
    ['an unknown node in the URL', 'GET', `${r1}/mut`, undefined, 400, 'unknown-element', at],
    ['a node that a deviation has removed', 'POST', top, { 'lab:secret': 'x' }, 400, 'unknown-element', '/lab:lab'],
    ['an unknown namespace', 'POST', top, '<title xmlns="urn:x">a</title>', 400, 'unknown-namespace', '/lab:lab'],
    ['a top member without its module', 'PUT', r1, { device: [{ name: 'r1' }] }, 400, 'unknown-element', '/lab:lab'],
    ['a number as a string', 'PATCH', r1, entry({ mtu: '88' }), 400, 'invalid-value', `${at}/mtu`],
    ['a number out of range', 'PATCH', r1, xml('<mtu>70000</mtu>'), 400, 'invalid-value', `${at}/mtu`],
    ['an entry as an object', 'PUT', r1, { 'lab:device': { name: 'r1' } }, 400, 'invalid-value', '/lab:lab/device'],
    ['another key', 'PUT', r1, entry({ name: 'r2' }), 400, 'invalid-value', at],
    ['another key leaf', 'PUT', `${r1}/name`, { 'lab:name': 'r2' }, 400, 'invalid-value', `${at}/name`],
    ['no key', 'POST', top, { 'lab:device': [{ mtu: 1 }] }, 400, 'missing-element', '/lab:lab/device'],
    ['another node than the URL names', 'PUT', r1, { 'lab:title': 'x' }, 400, 'invalid-value', at],
    ['two children', 'POST', top, { 'lab:size': 1, 'lab:open': true }, 400, 'invalid-value', '/lab:lab'],
    ['too few keys', 'DELETE', `${top}/route=7`, undefined, 400, 'invalid-value', '/lab:lab/route'],
    ['a key of the wrong type', 'GET', `${top}/peer=x`, undefined, 400, 'invalid-value', '/lab:lab/peer'],
    ['a bare percent sign', 'GET', `${top}/device=50%`, undefined, 400, 'invalid-value'],
    ['a missing parent', 'POST', `${top}/alarm`, { 'lab:code': '1' }, 404, 'invalid-value', '/lab:lab/alarm'],
    ['a whole list', 'DELETE', `${top}/device`, undefined, 405, 'operation-not-supported', '/lab:lab/device'],
    ['a target of a leafref', 'DELETE', r1, undefined, 409, 'data-missing', '/lab:lab/boss'],
    ['a broken must', 'PUT', `${top}/size`, { 'lab:size': 13 }, 412, 'operation-failed', '/lab:lab/size'],
    ['a large body', 'PUT', `${top}/title`, { 'lab:title': 'x'.repeat(10_000) }, 413, 'too-big'],
    ['a misspelt parameter', 'DELETE', `${top}?dryrun`, undefined, 400, 'invalid-value'],
    ['an unknown resource', 'GET', '/date', undefined, 404, 'invalid-value'],
  ])('%s', async (...[, method, url, body, status, tag, path]) => {
    expect(faultOf(await lab.request(method, url, body, { Accept: 'application/yang-data+json' }))).toEqual({
      ...fault(status, tag),
      path,
    });
    expect(await lab.running()).toEqual(initial);
  });

  test('media types that are not ours', async () => {
    const sent = await lab.put(r1, entry({}), { 'Content-Type': 'application/json' });
    expect(faultOf(sent)).toMatchObject(fault(415, 'invalid-value', /must be application\/yang-data\+json/));
    expect(faultOf(await lab.get(r1, { Accept: 'text/html' }))).toMatchObject(fault(406, 'invalid-value'));
    expect(await lab.running()).toEqual(initial);
  });

  test('an error in XML declares the prefixes of its path', async () => {
    expect((await lab.patch(r1, xml('<mtu>&lt;</mtu>'))).text).toMatch(
      new RegExp(
        '^<errors xmlns="urn:ietf:params:xml:ns:yang:ietf-restconf"><error><error-type>application</error-type>' +
          '<error-tag>invalid-value</error-tag><error-path xmlns:lab="urn:example:lab">' +
          "/lab:lab/lab:device\\[lab:name='r1'\\]/lab:mtu</error-path><error-message>[^<]*&lt;[^<]*</error-message>",
      ),
    );
  });

  test('a refusal by the dataplane names the path and the reason', async () => {
    const reply = await lab.put('/data/robots:robots', {
      'robots:robots': { robot: [{ name: 'a' }, { name: 'broken' }] },
    });
    expect(faultOf(reply)).toEqual({
      ...fault(500, 'operation-failed', /it will not start/),
      path: "/robots:robots/robot[name='broken']",
    });
    expect(lab.workshop.robots.size).toBe(0);
  });
});

describe.each([
  ['json', '{\n\t"lab:title": "é 漢"\n}\n'],
  ['xml', '<?xml version="1.0"?>\n<title\n\txmlns="urn:example:lab">é 漢</title>\n'],
])('a body in %s as people save it', (encoding, body) => {
  const put = (bytes, headers) =>
    lab.put(`${top}/title`, bytes, { 'Content-Type': `Application/YANG-data+${encoding}; charset=x`, ...headers });

  test.each([
    ['with a byte-order mark', Buffer.from(`\ufeff${body}`)],
    ['with CRLF', Buffer.from(body.replaceAll('\n', '\r\n'))],
    ['in UTF-16LE', Buffer.from(`\ufeff${body}`, 'utf16le')],
    ['in UTF-16BE without a mark', Buffer.from(body, 'utf16le').swap16()],
    ['compressed', gzipSync(body), { 'Content-Encoding': 'gzip' }],
  ])('%s', async (...[, bytes, headers]) => {
    expect((await put(bytes, headers)).status).toBe(204);
    expect(await lab.read(`${top}/title`)).toEqual({ 'lab:title': 'é 漢' });
  });

  test('in a legacy code page, it is refused with the cause', async () => {
    const reply = await put(Buffer.from(body.replace('漢', ''), 'latin1'));
    expect([reply.status, reply.text]).toEqual([400, expect.stringMatching(/line \d is not valid UTF-8/)]);
  });
});

test("a NETCONF session's lock stops writes but not reads", async () => {
  const [locks, holder] = [lab.agent.get(Locks), { id: 7, user: 'ops', protocol: 'netconf' }];
  locks.acquire('running', holder);
  const [write, read] = [await lab.delete(top), await lab.get(top)];
  locks.release('running', holder);
  expect(faultOf(write)).toMatchObject(fault(409, 'in-use', /session 7 of ops/));
  expect(read.json).toEqual(initial);
  expect((await lab.delete(top)).status).toBe(204);
});

test('a client that sends its requests and closes its side at once gets every reply, each after the last', async () => {
  const request = (method, body = '') =>
    `${method} /restconf${top}/title HTTP/1.1\r\nHost: lab\r\nAuthorization: ${login.Authorization}\r\n` +
    `Content-Type: application/yang-data+json\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
  const socket = connect(lab.agent.port('restconf.http'), '127.0.0.1');
  socket.end(['two', 'three'].map((title) => request('PUT', `{"lab:title":"${title}"}`) + request('GET')).join(''));
  expect((await text(socket)).match(/HTTP\/1.1 \d+|\{.*\}/g)).toEqual(
    ['two', 'three'].flatMap((title) => ['HTTP/1.1 204', 'HTTP/1.1 200', `{"lab:title":"${title}"}`]),
  );
});
