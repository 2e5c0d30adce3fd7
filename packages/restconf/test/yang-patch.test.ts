import { expect, test } from '@jest/globals';
import { Datastore } from '@yangcomb/core/host';
import { fault, faultOf, useLab } from './support/lab.ts';

const initial = {
  'lab:lab': { title: 'one', boss: 'a', device: [{ name: 'a' }] },
  'lab:rules': { rule: [{ id: 'x', note: 'kept' }, { id: 'y' }] },
};
const lab = useLab(initial);
const asJson = { 'Content-Type': 'application/yang-patch+json' };
const asXml = { 'Content-Type': 'application/yang-patch+xml' };

function patch(url, edits, headers = {}) {
  const edit = edits.map(([operation, target, rest], index) => ({
    'edit-id': `e${index}`,
    operation,
    target,
    ...rest,
  }));
  return lab.patch(url, { 'ietf-yang-patch:yang-patch': { 'patch-id': 'p', edit } }, { ...asJson, ...headers });
}
const statusOf = (reply) => reply.json['ietf-yang-patch:yang-patch-status'];
const retitle = ['replace', '/lab:lab/title', { value: { 'lab:title': 'two' } }];

test('all seven operations are one commit, which is validated at its end', async () => {
  const commits = lab.agent.get(Datastore).history().length;
  const reply = await patch('/data', [
    ['delete', '/lab:lab/device=a'],
    ['create', '/lab:lab/device=b%2F1', { value: { 'lab:device': [{ name: 'b/1' }] } }],
    ['merge', '/lab:lab', { value: { 'lab:lab': { boss: 'b/1' } } }],
    retitle,
    ['remove', '/lab:lab/open'],
    [
      'insert',
      '/lab:rules/rule=n',
      { where: 'after', point: '/lab:rules/rule=x', value: { 'lab:rule': [{ id: 'n' }] } },
    ],
    ['move', '/lab:rules/rule=x'],
  ]);
  expect([reply.status, statusOf(reply)]).toEqual([200, { 'patch-id': 'p', ok: [null] }]);
  expect(await lab.running()).toEqual({
    'lab:lab': { title: 'two', boss: 'b/1', device: [{ name: 'b/1' }] },
    'lab:rules': { rule: [{ id: 'n' }, { id: 'y' }, { id: 'x', note: 'kept' }] },
  });
  expect(lab.agent.get(Datastore).history()).toHaveLength(commits + 1);
});

test('targets are relative to the URL, and a value may lack its module as in the examples of RFC 8072', async () => {
  await patch('/data/lab:rules', [
    ['move', '/rule=y', { where: 'before', point: '/rule=x' }],
    ['merge', '/', { value: { rules: { server: ['s'] } } }],
  ]);
  expect(await lab.read('/data/lab:rules')).toEqual({
    'lab:rules': { rule: [{ id: 'y' }, { id: 'x', note: 'kept' }], server: ['s'] },
  });
});

test.each([
  [['create', '/lab:lab/title', { value: { 'lab:title': 'x' } }], 409, 'data-exists'],
  [['insert', '/lab:rules/rule=x', { value: { 'lab:rule': [{ id: 'x' }] } }], 409, 'data-exists'],
  [['delete', '/lab:lab/open'], 404, 'data-missing'],
  [['move', '/lab:rules/rule=gone'], 404, 'data-missing'],
  [['move', '/lab:lab/device=a'], 400, 'invalid-value'],
  [['move', '/lab:rules/rule=x', { where: 'after' }], 400, 'invalid-value'],
  [['merge', '/lab:lab/size', { value: { 'lab:size': 'big' } }], 400, 'invalid-value'],
  [['merge', '/lab:lab/size'], 400, 'missing-element'],
  [['remove', '/lab:lab/size', { value: {} }], 400, 'invalid-value'],
  [['remove', '/lab:lab/size', { where: 'first' }], 400, 'invalid-value'],
  [['remove', '/lab:lab/device'], 400, 'invalid-value'],
  [['remove', '/'], 400, 'invalid-value'],
  [['remove', '/lab:nothing'], 400, 'unknown-element'],
])('the edit %j is named in the status, and undoes the one before it', async (edit, status, tag) => {
  const reply = await patch('/data', [retitle, edit]);
  expect(reply.status).toBe(status);
  expect(statusOf(reply)).toMatchObject({
    'patch-id': 'p',
    'edit-status': { edit: [{ 'edit-id': 'e1', errors: { error: [{ 'error-tag': tag }] } }] },
  });
  expect(await lab.running()).toEqual(initial);
});

test('a broken constraint is an error of the whole patch', async () => {
  const reply = await patch('/data', [retitle, ['delete', '/lab:lab/device=a']]);
  expect(reply.status).toBe(409);
  expect(statusOf(reply).errors.error).toMatchObject([
    { 'error-app-tag': 'instance-required', 'error-path': '/lab:lab/boss' },
  ]);
  expect(await lab.running()).toEqual(initial);
});

test('what stops a patch before its edits is a plain error', async () => {
  expect(faultOf(await patch('/data/lab:lab/device=gone', []))).toMatchObject(fault(404, 'invalid-value'));
  expect(faultOf(await patch('/data', [retitle], { 'If-Match': '"x"' }))).toMatchObject(fault(412, 'operation-failed'));
  expect(faultOf(await patch('/data', [['copy', '/']]))).toMatchObject(
    fault(400, 'malformed-message', /edit\/0\/operation/),
  );
  const twins = [retitle, ['remove', '/lab:lab', { 'edit-id': 'e0' }]];
  expect(faultOf(await patch('/data', twins))).toMatchObject(fault(400, 'malformed-message', /repeated/));
  expect(faultOf(await lab.patch('/data', initial, asJson))).toMatchObject(fault(400, 'malformed-message', /its top/));
});

test('a dry run lists the steps', async () => {
  const reply = await patch('/data?dry-run', [
    ['create', '/robots:robots/robot=r', { value: { robot: [{ name: 'r' }] } }],
  ]);
  expect(reply.json['yangcomb-agent:output'].step).toMatchObject([{ operation: 'create' }]);
  expect(await lab.running()).toEqual(initial);
});

test('in XML, a value may use the prefixes of the patch', async () => {
  const xmlns = 'xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-patch"';
  const body = `<yang-patch ${xmlns} xmlns:l="urn:example:lab">
    <patch-id>&lt;p</patch-id>
    <edit>
      <edit-id>1</edit-id><operation>create</operation><target>/device=a/kind</target>
      <value><l:kind>l:router</l:kind></value>
    </edit>
  </yang-patch>`;
  const start = `<yang-patch-status ${xmlns}><patch-id>&lt;p</patch-id>`;
  expect((await lab.patch('/data/lab:lab', body, asXml)).text).toBe(`${start}<ok/></yang-patch-status>\n`);
  expect(await lab.read('/data/lab:lab/device=a/kind')).toEqual({ 'lab:kind': 'lab:router' });
  expect((await lab.patch('/data/lab:lab', body, asXml)).text).toContain(
    `${start}<edit-status><edit><edit-id>1</edit-id><errors><error><error-type>application</error-type><error-tag>data-exists`,
  );
});
