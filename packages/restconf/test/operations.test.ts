import { describe, expect, test } from '@jest/globals';
import { acceptXml, fault, faultOf, json, useLab } from './support/lab.ts';

const initial = { 'robots:robots': { robot: [{ name: 'greet' }, { name: 'r/1' }] } };
const lab = useLab(initial);
const add = '/operations/robots:add';

test('the operations resource lists the rpcs that can be called', async () => {
  const listed = (await lab.read('/operations'))['ietf-restconf:operations'];
  expect(listed).toMatchObject({ 'robots:add': [null], 'robots:beep': [null], 'ietf-netconf:commit': [null] });
  expect(Object.keys(listed).filter((name) => /unhandled|greet/.test(name))).toEqual([]);
  expect((await lab.get('/operations', acceptXml)).text).toContain('<add xmlns="urn:example:robots"/>');
});

test.each([
  ['RFC 8040 JSON', '{"robots:input":{"a":2}}', {}, '{"robots:output":{"sum":3}}'],
  ["Honeycomb's JSON", '{"input":{"a":"2","b":5}}', json, '{"output":{"sum":7}}'],
  [
    'XML',
    '<input xmlns="urn:example:robots"><a>2</a></input>',
    {},
    '<output xmlns="urn:example:robots"><sum xmlns="urn:example:robots">3</sum></output>',
  ],
])('an rpc in %s', async (_, input, headers, output) => {
  const reply = await lab.post(add, input, headers);
  expect([reply.status, reply.text]).toEqual([200, `${output}\n`]);
});

test('an rpc without input and output needs no body, and gives 204', async () => {
  const { beeps } = lab.workshop;
  expect((await lab.post('/operations/robots:beep')).status).toBe(204);
  expect((await lab.post('/operations/robots:beep?dry-run')).status).toBe(400);
  expect(lab.workshop.beeps).toBe(beeps + 1);
});

test.each([
  ['/data/robots:robots/robot=r%2F1/greet', { 'robots:input': { greeting: 'hi' } }, {}, 'robots:output'],
  [
    '/ds/ietf-datastores:operational/robots:robots/robot=r%2F1/greet',
    { 'robots:input': { greeting: 'hi' } },
    {},
    'robots:output',
  ],
  ['/operations/robots:robots/robot/r%2F1/greet', { input: { greeting: 'hi' } }, json, 'output'],
  ['/config/robots:robots/robot/r%2F1/greet', { input: { greeting: 'hi' } }, json, 'output'],
])('an action at %s', async (url, input, headers, member) => {
  expect((await lab.post(url, input, headers)).json).toEqual({ [member]: { said: 'hi from r/1' } });
});

test('a key that is spelt like an action is a key', async () => {
  expect(await lab.read('/config/robots:robots/robot/greet')).toEqual({ robot: [{ name: 'greet' }] });
});

test.each([
  ['GET', add, undefined, 405, 'operation-not-supported'],
  ['POST', add, undefined, 400, 'missing-element'],
  ['POST', add, { 'robots:input': { a: 256 } }, 400, 'invalid-value'],
  ['POST', add, { 'robots:input': { a: 1, c: 1 } }, 400, 'unknown-element'],
  ['POST', add, { a: 1 }, 400, 'invalid-value'],
  ['POST', '/operations/robots:subtract', undefined, 404, 'invalid-value'],
  ['POST', '/operations/robots:robots', undefined, 404, 'invalid-value'],
  ['POST', '/operations/lab:unhandled', undefined, 501, 'operation-not-supported'],
  ['POST', '/data/robots:beep', undefined, 400, 'invalid-value'],
  ['POST', '/data/robots:robots/robot=gone/greet', undefined, 404, 'invalid-value'],
  ['POST', '/ds/ietf-datastores:candidate/robots:robots/robot=greet/greet', undefined, 400, 'invalid-value'],
])('%s %s with %j is refused', async (method, url, body, status, tag) => {
  expect(faultOf(await lab.request(method, url, body))).toMatchObject(fault(status, tag));
});

describe("the plugins' hooks", () => {
  test.each([
    ['GET', '/data', undefined, 'get'],
    ['HEAD', '/data?content=config', undefined, 'get-config'],
    ['GET', '/config/lab:lab', undefined, 'get-config failed'],
    ['PUT', '/data', initial, 'copy-config'],
    ['POST', '/data', { 'lab:lab': { title: 't' } }, 'edit-config'],
    ['DELETE', '/data/robots:robots', undefined, 'edit-config'],
    ['POST', '/operations/robots:beep', undefined, 'robots:beep'],
    ['POST', '/operations/ietf-netconf:commit', undefined, 'commit'],
    ['GET', '/yang/lab-parts.yang', undefined, 'get-schema'],
    ['HEAD', '/streams/NETCONF/json', undefined, 'create-subscription'],
  ])('see %s %s', async (method, url, body, call) => {
    await lab.request(method, url, body);
    expect(lab.workshop.calls).toEqual([call]);
  });

  test('can refuse a request', async () => {
    lab.workshop.refuses = 'edit-config';
    expect(faultOf(await lab.delete('/data/robots:robots'))).toMatchObject(fault(403, 'access-denied', /not today/));
    expect(await lab.running()).toEqual(initial);
  });
});
