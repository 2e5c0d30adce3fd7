import { describe, expect, test } from '@jest/globals';
import { acceptXml, fault, faultOf, useLab } from './support/lab.ts';

const place = { room: 'A', rack: { row: 1, slot: 2 } };
const initial = {
  'lab:lab': { title: 'one', device: [{ name: 'a', mtu: 1500, place }, { name: 'b', mtu: 9 }, { name: 'c' }] },
  'lab:rules': { rule: [{ id: 'z' }, { id: 'a/b' }], server: ['y', 'x'] },
  'robots:robots': { robot: [{ name: 'r', speed: 2 }] },
};
const lab = useLab(initial);
const top = '/data/lab:lab';
const valueAt = async (url) => Object.values(await lab.read(url))[0];

test.each([
  ['/data/robots:robots', { robot: [{ name: 'r', speed: 2, charge: 80 }] }],
  ['/data/robots:robots?content=config', { robot: [{ name: 'r', speed: 2 }] }],
  ['/data/robots:robots?content=nonconfig', { robot: [{ name: 'r', charge: 80 }] }],
  ['/data?depth=1', {}],
  ['/data?depth=2&content=config', { 'lab:lab': {}, 'lab:rules': {}, 'robots:robots': {} }],
  [`${top}?depth=2`, { title: 'one', device: [{}, {}, {}] }],
  [`${top}/device=a?depth=2`, [{ name: 'a', mtu: 1500, place: {} }]],
  [`${top}/device=a/place?depth=unbounded`, place],
  [`${top}/title?depth=1`, 'one'],
  [`${top}?fields=title`, { title: 'one' }],
  [`${top}?fields=open`, {}],
  [`${top}?fields=device/place/room`, { device: [{ place: { room: 'A' } }] }],
  [`${top}/device?fields=name`, [{ name: 'a' }, { name: 'b' }, { name: 'c' }]],
  [`${top}/device=a?fields=place(room;rack(slot));mtu`, [{ mtu: 1500, place: { room: 'A', rack: { slot: 2 } } }]],
  [`${top}/device=a?fields=place/room;place`, [{ place }]],
  [`${top}/device=a?fields=place/rack&depth=1`, [{ place: { rack: {} } }]],
  [`${top}/device=a?fields=place;place/rack/row&depth=2`, [{ place }]],
  ['/data?fields=lab:rules/rule', { 'lab:rules': { rule: initial['lab:rules'].rule } }],
  [`${top}/device=c?with-defaults=report-all`, [{ name: 'c', mtu: 1500 }]],
  [`${top}?with-defaults=report-all&fields=size`, { size: 10 }],
  [`${top}/device=a?with-defaults=trim`, [{ name: 'a', place }]],
  [`${top}/device?with-defaults=explicit&fields=mtu`, [{ mtu: 1500 }, { mtu: 9 }, {}]],
  [`${top}/device?offset=1&limit=1`, [{ name: 'b', mtu: 9 }]],
  [`${top}/device?offset=2&limit=unbounded`, [{ name: 'c' }]],
  [`${top}/device?offset=3`, []],
  ['/data/lab:rules/server?limit=1', ['y']],
  ['/config/lab:lab/device?limit=2&fields=name', [{ name: 'a' }, { name: 'b' }]],
])('GET %s', async (url, expected) => {
  expect(await valueAt(url)).toEqual(expected);
});

test('XML is pruned alike', async () => {
  expect((await lab.get(`${top}/device?limit=1&depth=2`, acceptXml)).text).toBe(
    '<device xmlns="urn:example:lab"><name>a</name><mtu>1500</mtu><place/></device>\n',
  );
});

test('state is not found among the configuration', async () => {
  expect((await lab.get('/data/robots:robots/robot=r/charge?content=config')).status).toBe(404);
});

test.each([
  ['content=state', /one of all, config, nonconfig/],
  ['depth=0', /from 1 to 65535/],
  ['depth=65536', /from 1 to 65535/],
  ['depth=1&depth=1', /given twice/],
  ['Depth=1', /no query parameter "Depth"/],
  ['fields=', /needs a name at its end/],
  ['fields=device(name', /needs "\)"/],
  ['fields=title)', /needs ";" before "\)"/],
  ['with-defaults=report-all-tagged', /one of report-all, trim, explicit/],
  ['limit=1', /URL of a list/],
  ['insert=first', /no query parameter/],
  ['dry-run', /no query parameter/],
])('GET ?%s is refused', async (query, message) => {
  expect(faultOf(await lab.get(`${top}?${query}`))).toMatchObject(fault(400, 'invalid-value', message));
});

test('an unknown field is named', async () => {
  expect(faultOf(await lab.get(`${top}?fields=device/mut`))).toMatchObject(fault(400, 'unknown-element', /"mut"/));
});

describe('insert and point', () => {
  const rules = '/data/lab:rules';
  const order = async () => (await valueAt(`${rules}/rule`)).map(({ id }) => id);
  const point = (path) => `point=${encodeURIComponent(path)}`;
  const rule = (id) => ({ 'lab:rule': [{ id }] });

  test.each([
    ['', ['z', 'a/b', 'n']],
    ['insert=first', ['n', 'z', 'a/b']],
    ['insert=last', ['z', 'a/b', 'n']],
    [`insert=before&${point('/lab:rules/rule=a%2Fb')}`, ['z', 'n', 'a/b']],
    [`insert=after&${point('/restconf/data/lab:rules/rule=z')}`, ['z', 'n', 'a/b']],
  ])('POST ?%s', async (query, expected) => {
    expect((await lab.post(`${rules}?${query}`, rule('n'))).status).toBe(201);
    expect(await order()).toEqual(expected);
  });

  test('PUT moves an entry only when it is asked to', async () => {
    await lab.put(`${rules}/rule=z`, { 'lab:rule': [{ id: 'z', note: 'new' }] });
    expect(await order()).toEqual(['z', 'a/b']);
    await lab.put(`${rules}/rule=z?insert=last`, rule('z'));
    expect(await order()).toEqual(['a/b', 'z']);
    await lab.put(`${rules}/server=x?insert=before&${point('/lab:rules/server=y')}`, { 'lab:server': ['x'] });
    expect(await valueAt(`${rules}/server`)).toEqual(['x', 'y']);
  });

  test.each([
    ['insert=before', 'invalid-value'],
    [point('/lab:rules/rule=z'), 'invalid-value'],
    [`insert=first&${point('/lab:rules/rule=z')}`, 'invalid-value'],
    [`insert=after&${point('/lab:rules/server=y')}`, 'invalid-value'],
    [`insert=after&${point('/lab:rules/rule=gone')}`, 'bad-attribute'],
  ])('POST ?%s is refused', async (query, tag) => {
    expect(faultOf(await lab.post(`${rules}?${query}`, rule('n')))).toMatchObject(fault(400, tag));
    expect(await lab.running()).toEqual(initial);
  });

  test('only the order of the user has places', async () => {
    for (const body of [{ 'lab:device': [{ name: 'n' }] }, { 'lab:open': true }])
      expect(faultOf(await lab.post(`${top}?insert=first`, body))).toMatchObject(fault(400, 'invalid-value', /user/));
  });
});

describe('dry-run', () => {
  const robots = '/data/robots:robots';
  const step = (operation, name) => ({ operation, path: `/robots:robots/robot[name='${name}']`, plugin: 'robots' });

  test.each([
    ['PUT', robots, { 'robots:robots': { robot: [{ name: 'n' }] } }, [step('delete', 'r'), step('create', 'n')]],
    ['POST', robots, { 'robots:robot': [{ name: 'n' }] }, [step('create', 'n')]],
    ['PATCH', `${robots}/robot=r/speed`, { 'robots:speed': 3 }, [step('update', 'r')]],
    ['DELETE', '/config/robots:robots', undefined, [step('delete', 'r')]],
    ['DELETE', '/ds/ietf-datastores:candidate/robots:robots', undefined, [step('delete', 'r')]],
    ['DELETE', top, undefined, []],
  ])('%s %s lists its steps, and changes nothing', async (method, url, body, steps) => {
    const reply = await lab.request(method, `${url}?dry-run`, body);
    expect([reply.status, reply.json]).toEqual([200, { 'yangcomb-agent:output': { step: steps } }]);
    expect(await valueAt('/ds/ietf-datastores:candidate')).toEqual(initial);
    expect(await lab.running()).toEqual(initial);
    expect([...lab.workshop.robots.keys()]).toEqual(['r']);
  });

  test('in XML', async () => {
    expect((await lab.delete(`${robots}?dry-run=true`, acceptXml)).text).toBe(
      '<output xmlns="urn:yangcomb:agent"><step><operation>delete</operation>' +
        "<path>/robots:robots/robot[name='r']</path><plugin>robots</plugin></step></output>\n",
    );
  });

  test('it fails as the write would', async () => {
    expect(faultOf(await lab.put(`${top}/size?dry-run`, { 'lab:size': 13 })).message).toBe('an unlucky size');
  });

  test('a value that is neither true nor false is refused', async () => {
    expect((await lab.delete(`${top}?dry-run=yes`)).status).toBe(400);
    expect((await lab.delete(`${top}?dry-run=false`)).status).toBe(204);
  });
});
