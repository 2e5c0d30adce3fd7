import { beforeAll, expect, test } from '@jest/globals';
import { Client } from '../../netconf/test/support/client.ts';
import { edit, getConfig, nacmWith, openOffice, rule } from './support/office.ts';

const ok = '<ok/>';
const denied = 'access-denied';
const forOlga = (rules, more) => nacmWith({ staff: ['olga'] }, { staff: rules }, more);
const permit = (operations, path) => rule('permit', operations, { path: `/office:office${path}` });
const nacmPath = '/data/ietf-netconf-acm:nacm';

let office, olga;

beforeAll(async () => {
  office = await openOffice({ 'netconf.tcp.enabled': true, 'netconf.tcp.port': 0, 'startup.mode': 'startup' });
  olga = await office.netconf('olga');
});

test('without rules, only the recovery user writes, and nobody else sees the rules', async () => {
  await office.reset();
  expect(await olga.refusal(edit('<motto>bold</motto>'))).toBe(denied);
  expect(await olga.call(getConfig())).toContain('<motto>safe</motto>');
  expect((await office.as('olga').get(nacmPath)).status).toBe(403);
  for (const operation of [
    '<kill-session><session-id>9</session-id></kill-session>',
    '<delete-config><target><startup/></target></delete-config>',
  ]) {
    expect(await olga.refusal(operation)).toBe(denied);
  }
  expect(
    (await office.as('olga').post('/operations/yangcomb-agent:rollback', { 'yangcomb-agent:input': { commit: 1 } }))
      .status,
  ).toBe(403);
});

test('write-default permit leaves out what the model protects, and enable-nacm false leaves out nothing', async () => {
  await office.reset({ 'write-default': 'permit' });
  const verdicts = () =>
    ['motto', 'address', 'pin'].reduce(
      async (earlier, name) => [...(await earlier), await olga.refusal(edit(`<${name}>x</${name}>`))],
      [],
    );
  expect(await verdicts()).toEqual([ok, denied, denied]);
  await office.reset({ 'enable-nacm': false });
  expect(await verdicts()).toEqual([ok, ok, ok]);
});

test('with read-default and exec-default deny, a user has just what the rules give', async () => {
  const rules = [
    rule('permit', 'exec', { 'rpc-name': 'get-config' }),
    rule('deny', 'read', { path: '/office:office/room' }),
    permit('read', ''),
  ];
  await office.reset(forOlga(rules, { 'read-default': 'deny', 'exec-default': 'deny' }));
  const reply = await olga.call(getConfig());
  expect([reply.includes('<pin>'), reply.includes('<room>'), reply.includes('<nacm')]).toEqual([true, false, false]);
  expect(await olga.refusal('<get/>')).toBe(denied);
  expect((await office.as('olga').get('/data/office:office')).status).toBe(403);
  expect((await office.as('olga').get('/data/office:office?content=config')).status).toBe(200);
  expect(await (await office.netconf('olga')).call('<close-session/>')).toBe(ok);
});

test("an authenticator's groups count only while external groups are enabled, and * is for users in any group", async () => {
  const rules = { '*': [permit('update', '/motto')] };
  const attempt = async (user) =>
    (await office.as(user).put('/data/office:office/motto', { 'office:motto': user })).status;
  await office.reset(nacmWith({}, rules));
  expect([await attempt('guest'), await attempt('nemo')]).toEqual([204, 403]);
  await office.reset(nacmWith({}, rules, { 'enable-external-groups': false }));
  expect(await attempt('guest')).toBe(403);
});

test('what a choice or a when removes takes no right', async () => {
  await office.reset(forOlga([permit('update', '/motto'), permit('create', '/battery')]));
  expect(await olga.refusal(edit('<motto>bold</motto><battery>lead</battery>'))).toBe(ok);
  expect(Object.keys((await office.running())['office:office'])).not.toEqual(expect.arrayContaining(['alarm']));
  expect((await office.running())['office:office'].mains).toBeUndefined();
});

test('data that stays as it is takes no right, and a move takes update', async () => {
  await office.reset(forOlga([permit('create', '/queue')]));
  const queue = (...names) =>
    office.as('olga').patch('/data/office:office', { 'office:office': { motto: 'safe', queue: names } });
  expect((await queue('a', 'b', 'c')).status).toBe(204);
  const first = (name) =>
    office.as('olga').put(`/data/office:office/queue=${name}?insert=first`, { 'office:queue': [name] });
  expect([(await first('z')).status, (await first('b')).status]).toEqual([201, 403]);
});

test('creating or deleting an entry takes the right for all that is in it', async () => {
  await office.reset(
    forOlga([rule('deny', 'create delete', { path: '/office:office/room/code' }), permit('*', '/room')]),
  );
  expect(await olga.refusal(edit('<room><name>x</name><code>1</code></room>'))).toBe(denied);
  expect(await olga.refusal(edit('<room nc:operation="delete"><name>hall</name></room>'))).toBe(denied);
  expect(await olga.refusal(edit('<room nc:operation="delete"><name>olga</name></room>'))).toBe(ok);
});

test('nobody commits, plans or saves by the candidate or by startup what they could not write', async () => {
  await office.reset(forOlga([permit('update', '/motto')]));
  const admin = await office.netconf('admin');
  for (const target of ['candidate', 'startup']) {
    expect(
      (await office.as('olga').put(`/ds/ietf-datastores:${target}/office:office/colour`, { 'office:colour': 'red' }))
        .status,
    ).toBe(403);
  }
  await admin.call(edit('<colour>red</colour>', { target: 'candidate' }));
  expect(await olga.refusal('<commit/>')).toBe(denied);
  expect(await olga.refusal('<plan xmlns="urn:yangcomb:agent"/>')).toBe(denied);
  expect(await olga.refusal('<discard-changes/>')).toBe(ok);
  expect(await olga.refusal('<validate><source><running/></source></validate>')).toBe(ok);

  expect(await olga.refusal(edit('<motto>bold</motto>'))).toBe(ok);
  expect(await olga.refusal('<copy-config><target><startup/></target><source><running/></source></copy-config>')).toBe(
    ok,
  );
  expect(await admin.call('<get-config><source><startup/></source></get-config>')).toMatch(/bold.*secret-pin/);
  // What she cannot read would be lost.
  expect(
    await olga.refusal('<copy-config><target><candidate/></target><source><running/></source></copy-config>'),
  ).toBe(denied);
});

test('a confirmed commit is taken back even if its user could not delete what it made', async () => {
  await office.reset(forOlga([permit('create', '/colour')]));
  await olga.call(edit('<colour>red</colour>', { target: 'candidate' }));
  expect(await olga.refusal('<commit><confirmed/></commit>')).toBe(ok);
  expect(await olga.refusal('<cancel-commit/>')).toBe(ok);
  expect((await office.running())['office:office'].colour).toBeUndefined();
});

test('a rollback takes the rights to what it changes too', async () => {
  await office.reset(forOlga([rule('permit', 'exec', { 'rpc-name': 'rollback' }), permit('update', '/motto')]));
  const history = (await office.agent.restconf.get('/data/yangcomb-agent:agent/history')).json[
    'yangcomb-agent:history'
  ];
  const rollback = `<rollback xmlns="urn:yangcomb:agent"><commit>${history.commit.at(-1).id}</commit></rollback>`;
  await office.agent.restconf.put('/data/office:office/address', { 'office:address': 'elsewhere' });
  expect(await olga.refusal(rollback)).toBe(denied);
  await office.agent.restconf.put('/data/office:office/address', { 'office:address': 'Main Street' });
  await office.agent.restconf.put('/data/office:office/motto', { 'office:motto': 'safe' });
  expect(await olga.refusal(rollback)).toBe(ok);
});

test('plain TCP may do anything until there are rules, and then what they give anonymous', async () => {
  const anonymous = await (await Client.connect(office.agent.port('netconf.tcp'))).greet();
  await office.reset();
  expect(await anonymous.refusal(edit('<pin>1</pin>'))).toBe(ok);
  await office.reset(nacmWith({ local: ['anonymous'] }, { local: [permit('update', '/motto')] }));
  expect([await anonymous.refusal(edit('<pin>1</pin>')), await anonymous.refusal(edit('<motto>1</motto>'))]).toEqual([
    denied,
    ok,
  ]);
});

test('denials are counted', async () => {
  await office.reset();
  const counts = async () =>
    (await office.agent.restconf.get(`${nacmPath}?content=nonconfig`)).json['ietf-netconf-acm:nacm'];
  const before = await counts();
  await olga.call(edit('<motto>bold</motto>'));
  await olga.call('<evacuate xmlns="urn:office"/>');
  expect(await counts()).toEqual({
    ...before,
    'denied-operations': before['denied-operations'] + 1,
    'denied-data-writes': before['denied-data-writes'] + 1,
  });
});

test("a rule's path means the same in XML and in JSON, whatever its prefixes", async () => {
  await office.reset();
  const admin = await office.netconf('admin');
  const path = '<path xmlns:x="urn:office"> /x:office/x:room[ x:name = $USER ]/x:clean </path>';
  const list = `<rule-list><name>l</name><rule><name>r</name>${path}<action>deny</action></rule></rule-list>`;
  const config = `<nacm xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-acm">${list}</nacm>`;
  expect(await admin.call(`<edit-config><target><running/></target><config>${config}</config></edit-config>`)).toBe(ok);
  expect((await office.running())['ietf-netconf-acm:nacm']['rule-list'][0].rule[0].path).toBe(
    '/office:office/room[name=$USER]/clean',
  );
  expect(await admin.call(getConfig())).toContain(
    '<path xmlns:office="urn:office">/office:office/office:room[office:name=$USER]/office:clean</path>',
  );
});

test.each([
  ['/office:office/rooom', /no node .*rooom/],
  ['/office', /no node/],
  ["/office:office/room[number='1']", /one predicate for each of its keys/],
  ['/office:office/room[name=$OTHER]', /only variable/],
  ['/office:ring', /no node/],
  ['//room', /at character 1/],
])('the path %s is refused, since a rule that matches nothing protects nothing', async (path, message) => {
  const { status, text } = await office.agent.restconf.put(nacmPath, {
    'ietf-netconf-acm:nacm': forOlga([rule('deny', '*', { path })]),
  });
  expect([status, text]).toEqual([400, expect.stringMatching(message)]);
});
