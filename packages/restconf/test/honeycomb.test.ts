import { expect, test } from '@jest/globals';
import { fault, faultOf, json, useLab } from './support/lab.ts';

const lab = useLab({ 'lab:lab': { device: [{ name: 'Gig0/8/0' }] } });
const top = '/config/lab:lab';
const gig = `${top}/device/Gig0%2F8%2F0`;

test('each key is a segment, and a trailing slash is ignored', async () => {
  const route = { route: [{ table: 7, prefix: '10.0.0.0/8' }] };
  await lab.put(`${top}/route/7/10.0.0.0%2F8/`, route, json);
  expect(await lab.read(`${top}/route/7/10.0.0.0%2F8`)).toEqual(route);
  expect(await lab.read(`${gig}/`)).toEqual({ device: [{ name: 'Gig0/8/0' }] });
  expect(faultOf(await lab.get(`${top}/route/7`))).toMatchObject(fault(400, 'invalid-value', /table, prefix/));
});

test.each(['a,b', 'a=b', '50%', 'é', '__proto__', 'power'])('the key %j', async (name) => {
  expect((await lab.put(`${top}/device/${encodeURIComponent(name)}`, { device: { name } }, json)).status).toBe(201);
  expect(await lab.read(`/data/lab:lab/device=${encodeURIComponent(name)}`)).toEqual({ 'lab:device': [{ name }] });
});

test.each(
  ['application/', 'application/yang.data+'].flatMap((start) => [
    [`${start}json`, '{"title":"t"}'],
    [`${start}xml`, '<title xmlns="urn:example:lab">t</title>'],
  ]),
)('the media type %s', async (type, body) => {
  expect((await lab.put(`${top}/title`, body, { 'Content-Type': type })).status).toBe(201);
  const reply = await lab.get(`${top}/title`, { Accept: type });
  expect([reply.headers.get('Content-Type'), reply.text]).toEqual([type, `${body}\n`]);
});

test('modules may be left off the top member, augmented nodes and identities', async () => {
  await lab.put(gig, { device: [{ name: 'Gig0/8/0', kind: 'router', power: { watts: 5 } }] }, json);
  expect(await lab.read(gig)).toEqual({
    device: [{ name: 'Gig0/8/0', kind: 'lab:router', 'lab-extra:power': { watts: 5 } }],
  });
  expect((await lab.put(`${gig}/power`, { power: { watts: 6 } }, json)).status).toBe(200);
  expect(await lab.read(`${gig}/power`)).toEqual({ 'lab-extra:power': { watts: 6 } });
});

test('scalars may have the wrong JSON type', async () => {
  await lab.put(top, { lab: { open: 'true', size: '88', title: 10, device: { name: 1, serial: 2 } } }, json);
  expect(await lab.read(top)).toEqual({
    lab: { title: '10', size: 88, open: true, device: [{ name: '1', serial: '2' }] },
  });
});

test('the statuses of POST, PATCH and DELETE', async () => {
  const two = { device: [{ name: 'a' }, { name: 'b' }] };
  expect((await lab.post(top, two, json)).status).toBe(204);
  expect(faultOf(await lab.post(top, two, json))).toMatchObject(fault(409, 'data-exists'));
  expect((await lab.patch(`${top}/device/b`, { device: { name: 'b', mtu: 1 } }, json)).status).toBe(200);
  expect((await lab.delete(`${top}/device/b`)).status).toBe(200);
});

test.each(['GET', 'DELETE'])('%s of missing data is 404 with data-missing, in plain "errors"', async (method) => {
  const reply = await lab.request(method, `${top}/device/x`);
  expect([reply.status, reply.headers.get('Content-Type')]).toEqual([404, 'application/json']);
  expect(reply.json).toEqual({
    errors: {
      error: [
        {
          'error-type': 'protocol',
          'error-tag': 'data-missing',
          'error-path': "/lab:lab/device[name='x']",
          'error-message': 'there is no such data',
        },
      ],
    },
  });
});

test('config has no state, and operational has all that the dataplane has, to be read only', async () => {
  await lab.put('/config/robots:robots/robot/a', { robot: { name: 'a', speed: 2 } }, json);
  lab.workshop.robots.set('stray', { name: 'stray' });
  expect(await lab.read('/config/robots:robots')).toEqual({ robots: { robot: [{ name: 'a', speed: 2 }] } });
  expect(await lab.read('/operational/robots:robots')).toEqual({
    robots: { robot: [{ name: 'a', charge: 80 }, { name: 'stray' }] },
  });
  expect((await lab.delete('/operational/robots:robots')).status).toBe(405);
  expect(await lab.read('/operational/naming-context:contexts')).toEqual({ contexts: {} });
});
