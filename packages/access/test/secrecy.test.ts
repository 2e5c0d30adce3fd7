// All that olga may not read has "secret" in it.
import { beforeAll, beforeEach, expect, jest, test } from '@jest/globals';
import { Logger } from '@yangcomb/core';
import { Notifications } from '@yangcomb/core/host';
import { edit, events, getConfig, inOffice, nacmWith, openOffice, rule } from './support/office.ts';

const nacm = nacmWith(
  { staff: ['olga'] },
  {
    staff: [
      rule('deny', '*', { path: "/office:office/room[name='secret-vault']" }),
      rule('deny', '*', { path: "/office:office/room[name='secret-void']" }),
      rule('deny', '*', { path: '/office:office/colour' }),
      rule('deny', 'read', { path: '/office:office/room/code' }),
      rule('permit', '*', { path: '/office:office/room' }),
      rule('permit', 'exec', { 'rpc-name': 'reconcile' }),
    ],
  },
);

const top = '/data/office:office';
const vault = `${top}/room=secret-vault`;
let office, olga, web;
const yangPatch = (path, ...edits) =>
  web.patch(
    path,
    {
      'ietf-yang-patch:yang-patch': {
        'patch-id': 'p',
        edit: edits.map((each, index) => ({ 'edit-id': `${index}`, ...each })),
      },
    },
    { 'Content-Type': 'application/yang-patch+json' },
  );
const forOlga = (...rules) => nacmWith({ staff: ['olga'] }, { staff: rules });
const asAdmin = async (content) => (await office.agent.restconf.patch(top, { 'office:office': content })).status;

beforeAll(async () => {
  office = await openOffice();
  [olga, web] = [await office.netconf('olga'), office.as('olga')];
});
beforeEach(() => office.reset(nacm));

test.each([
  '/data',
  '/data?with-defaults=report-all',
  '/config',
  '/ds/ietf-datastores:candidate',
  '/ds/ietf-datastores:operational',
  `${top}/room`,
  `${top}/room?offset=1`,
  `${top}?fields=pin;colour;room(code;name)`,
])('a read of %s leaves out what is hidden, defaults too', async (path) => {
  const { text } = await web.get(path);
  expect(text).toContain('"olga"');
  expect(text).not.toMatch(/secret|white|read-default/);
});

test.each([
  [`<filter>${inOffice('<pin>secret-pin</pin><motto/>')}</filter>`],
  [`<filter>${inOffice('<room><code>secret-code</code></room>')}</filter>`],
  [`<filter type="xpath" xmlns:o="urn:office" select="/o:office[starts-with(o:pin, 's')]/o:motto"/>`],
  [`<filter type="xpath" xmlns:o="urn:office" select="/o:office[count(o:room) = 3]/o:motto"/>`],
])('the filter %s cannot test what is hidden', async (filter) => {
  expect(await (await office.netconf('admin')).call(getConfig(filter))).toContain('<office');
  expect(await olga.call(getConfig(filter))).not.toMatch(/motto|room/);
});

test('a hidden entry that exists gets the same answers as one that does not', async () => {
  async function answers(name) {
    const path = `${top}/room=${name}`;
    const body = { 'office:room': [{ name }] };
    const [target, failing] = [`/room=${name}`, { operation: 'delete', target: '/battery' }];
    const all = [
      await web.get(path),
      await web.patch(path, body),
      await web.put(`${path}?dry-run`, body, { 'If-None-Match': '*' }),
      await web.post(top, body),
      await web.delete(path),
      await web.post(`${path}/clean`),
      await yangPatch(top, { operation: 'remove', target }),
      await yangPatch(top, { operation: 'delete', target }, failing),
      await yangPatch(top, { operation: 'create', target, value: body }, failing),
      await yangPatch(path),
      await yangPatch(path, { operation: 'delete', target: '/nonsense' }),
    ].map(({ status, text }) => `${status} ${text}`);
    for (const operation of ['create', 'merge', 'delete', 'remove']) {
      all.push(await olga.call(edit(`<room nc:operation="${operation}"><name>${name}</name></room>`)));
    }
    const [passed, missing] = [name, 'attic'].map((each) => `<room><name>${each}</name></room>`);
    for (const content of [passed, passed + missing, missing + passed])
      all.push(await olga.call(edit(content, { options: '<default-operation>none</default-operation>' })));
    return all.map((text) => text.replaceAll(name, 'NAME'));
  }
  const [present, absent] = [await answers('secret-vault'), await answers('secret-void')];
  expect(present).toEqual(absent);
  for (const answer of present) expect(answer).toContain('access-denied');
});

test('a right guess of a hidden value gets the same answer as a wrong one', async () => {
  const guess = async (pin) => (await web.patch(top, { 'office:office': { pin } })).text;
  expect(await guess('secret-pin')).toBe(await guess('wrong'));
  expect(await guess('wrong')).toContain('access-denied');
});

test('the right to create a hidden value is no right to confirm a guess of it', async () => {
  const path = '/office:office/room/code';
  await office.reset(forOlga(rule('permit', 'create', { path }), rule('deny', 'read', { path })));
  const put = async (room, code) => (await web.put(`${top}/room=${room}/code`, { 'office:code': code })).status;
  expect([await put('hall', 'secret-code'), await put('hall', 'wrong'), await put('olga', 'new')]).toEqual([
    403, 403, 201,
  ]);
});

test('a patch without edits does not get the entity tag of a hidden value, which is its hash', async () => {
  const { status, headers } = await yangPatch(`${top}/pin`);
  expect([status, new Headers(headers).get('etag')]).toEqual([403, null]);
});

test('the place for an entry cannot test whether a hidden one exists', async () => {
  const hidden = ['b', 'z'].map((name) => rule('deny', '*', { path: `/office:office/queue[.='${name}']` }));
  await office.reset(forOlga(...hidden, rule('permit', '*', { path: '/office:office/queue' })));
  async function answers(point) {
    const value = { 'office:queue': ['new'] };
    const attributes = `xmlns:y="urn:ietf:params:xml:ns:yang:1" y:insert="after" y:value="${point}"`;
    return [
      (await web.post(`${top}?insert=after&point=/office:office/queue=${point}`, value)).text,
      (
        await yangPatch(top, {
          operation: 'insert',
          target: '/queue=new',
          where: 'after',
          point: `/queue=${point}`,
          value,
        })
      ).text,
      await olga.call(edit(`<queue ${attributes}>new</queue>`)),
    ];
  }
  const present = await answers('b');
  expect(present).toEqual(await answers('z'));
  for (const answer of present) expect(answer).toContain('access-denied');
  for (const answer of await answers('y')) expect(answer).toContain('missing-instance');
});

test('an entry with something hidden in it can be moved', async () => {
  await office.reset(
    forOlga(
      rule('deny', '*', { path: '/office:office/round/note' }),
      rule('permit', 'update', { path: '/office:office/round' }),
    ),
  );
  const [first, second] = [{ name: 'a' }, { name: 'b', note: 'private' }];
  await asAdmin({ round: [first, second] });
  expect((await yangPatch(top, { operation: 'move', target: '/round=b', where: 'first' })).status).toBe(200);
  expect((await office.running())['office:office'].round).toEqual([second, first]);
});

test("the log has no leaf-list's value", async () => {
  const log = jest.spyOn(office.agent.get(Logger), 'write');
  await asAdmin({ queue: ['private-1'] });
  await web.patch(top, { 'office:office': { queue: ['private-2'] } });
  const details = log.mock.calls.map(([, , each]) => each);
  log.mockRestore();
  expect(details.flatMap(({ edits, path }) => edits ?? path ?? [])).toEqual([
    'create /office:office/queue',
    '/office:office/queue',
  ]);
});

test('errors name no hidden entry, though they keep their tag', async () => {
  await asAdmin({ room: [{ name: 'secret-vault', 'next-to': 'olga' }] });
  const referred = await web.delete(`${top}/room=olga`);
  const twin = await web.put(`${top}/room=zoo`, { 'office:room': [{ name: 'zoo', number: 3 }] });
  expect([referred.text, twin.text]).toEqual([
    expect.stringContaining('instance-required'),
    expect.stringContaining('data-not-unique'),
  ]);
  expect(referred.text + twin.text).not.toContain('secret');
  expect((await office.agent.restconf.delete(`${top}/room=olga`)).text).toContain('secret-vault');
});

test('a plan leaves out the hidden entries that it would make anew', async () => {
  await asAdmin({ room: [{ name: 'secret-vault', 'next-to': 'olga' }] });
  const plan = async (client) => (await client.put(`${top}/room=olga/owner?dry-run`, { 'office:owner': 'me' })).text;
  expect(await plan(office.agent.restconf)).toContain('secret-vault');
  expect(await plan(web)).toMatch(/delete.*olga.*create.*olga/);
  expect(await plan(web)).not.toContain('secret');
});

test('the history has no hidden path, value or reason', async () => {
  await asAdmin({ pin: 'secret-2', motto: 'bold' });
  await asAdmin({ pin: 'secret-3' });
  await asAdmin({ room: [{ name: 'cellar', code: 'secret-4' }] });
  expect(await asAdmin({ room: [{ name: 'attic', code: 'secret-5', owner: 'nobody' }] })).toBe(500);
  const history = async (client) =>
    (await client.get('/data/yangcomb-agent:agent/history')).json['yangcomb-agent:history'].commit;
  expect(JSON.stringify(await history(office.agent.restconf))).toMatch(
    /secret-2.*secret-3.*secret-4.*secret-5 does not open/,
  );

  const commits = await history(web);
  expect(JSON.stringify(commits)).not.toMatch(/secret|nacm/);
  expect(commits.slice(-3).map(({ outcome, edit, 'edit-count': count }) => [outcome, count, edit.at(0)])).toEqual([
    ['committed', 2, { operation: 'replace', path: '/office:office/motto', value: 'bold' }],
    ['committed', 1, { operation: 'create', path: "/office:office/room[name='cellar']" }],
    ['failed', 1, { operation: 'create', path: "/office:office/room[name='attic']" }],
  ]);
});

test('drift is told only of what may be read', async () => {
  const stream = await web.subscribe();
  office.rooms.delete('secret-vault');
  office.rooms.delete('hall');
  const check = await web.post('/operations/yangcomb-agent:check-drift');
  const told = [
    check.text,
    JSON.stringify(await stream.next()),
    (await web.post('/operations/yangcomb-agent:reconcile')).text,
  ];
  for (const text of told) expect([text.includes('hall'), text.includes('secret')]).toEqual([true, false]);
  expect(office.rooms.has('secret-vault')).toBe(true);
});

test('notifications, live and replayed, are those that the rules permit, and a change lists what may be read', async () => {
  const [{ emit }, start] = [office.agent.get(Notifications), new Date(Date.now() + 1)];
  const subscribe = (rest) =>
    `<create-subscription xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0">${rest}</create-subscription>`;
  const [live, late] = [await office.netconf('olga'), await office.netconf('olga')];
  await live.call(subscribe(''));
  emit(events.burglary, {});
  emit(events.flooded, {}, { name: 'secret-vault' });
  await office.agent.restconf.delete(vault);
  await asAdmin({ pin: 'secret-2', address: 'elsewhere' });
  emit(events.flooded, {}, { name: 'hall' });
  emit(events.visit, {});
  await late.call(subscribe(`<startTime>${start.toISOString()}</startTime>`));

  for (const client of [live, late]) {
    const seen = [];
    while (!seen.at(-1)?.includes('<visit')) seen.push(await client.event());
    const [change, flood, ...rest] = seen.filter((event) => !event.startsWith('<netconf-session'));
    expect([change.match(/<target.*?<\/target>/g), flood, rest.length]).toEqual([
      [expect.stringContaining('address')],
      expect.stringContaining('hall'),
      1,
    ]);
  }
});
