import { describe, expect, test } from '@jest/globals';
import { Locks } from '@yangcomb/core/host';
import { fault, faultOf, useLab } from './support/lab.ts';

const initial = { 'lab:lab': { title: 'one' }, 'robots:robots': { robot: [{ name: 'r' }] } };
const ds = (name, path = '') => `/ds/ietf-datastores:${name}${path}`;
const title = '/lab:lab/title';

describe('by default', () => {
  const lab = useLab(initial);

  test('running and intended hold the configuration, and only running can be written', async () => {
    expect((await lab.put(ds('running', title), { 'lab:title': 'two' })).status).toBe(204);
    expect(await lab.read(`/ds/ietf-datastores%3Aintended${title}`)).toEqual({ 'lab:title': 'two' });
    expect(await lab.read(ds('running', '/robots:robots'))).toEqual({ 'robots:robots': initial['robots:robots'] });
    for (const name of ['intended', 'operational'])
      expect(faultOf(await lab.delete(ds(name, title)))).toMatchObject(fault(405, 'operation-not-supported'));
  });

  test('there is no startup', async () => {
    expect(faultOf(await lab.get(ds('startup')))).toMatchObject(fault(404, 'invalid-value', /ietf-datastores:running/));
  });

  test('operational has state, the defaults in use, and what nobody has configured', async () => {
    lab.workshop.robots.set('stray', { name: 'stray', speed: 9 });
    const robots = async (query) =>
      (await lab.read(ds('operational', `/robots:robots${query}`)))['robots:robots'].robot;
    const stray = { name: 'stray', speed: 9 };
    expect(await robots('')).toEqual([{ name: 'r', speed: 1, charge: 80 }, stray]);
    expect(await robots('?with-defaults=trim')).toEqual([{ name: 'r', charge: 80 }, stray]);
    expect(await robots('?content=config')).toEqual([{ name: 'r', speed: 1 }, stray]);
    expect(await robots('?content=nonconfig')).toEqual([{ name: 'r', charge: 80 }]);
    expect(await lab.read(ds('operational', '/lab:lab'))).toEqual({ 'lab:lab': { title: 'one', size: 10 } });
  });

  test('the candidate reaches running at its commit', async () => {
    const created = await lab.post(ds('candidate', '/robots:robots'), { 'robots:robot': [{ name: 'n' }] });
    expect(created.headers.get('Location')).toBe(`/restconf${ds('candidate', '/robots:robots/robot=n')}`);
    const plan = await lab.post('/operations/ietf-netconf:commit?dry-run');
    expect(plan.json['yangcomb-agent:output'].step).toMatchObject([{ operation: 'create' }]);
    expect(
      (await lab.post('/operations/ietf-netconf:commit', { 'ietf-netconf:input': { confirmed: [null] } })).status,
    ).toBe(400);
    expect(await lab.running()).toEqual(initial);
    expect((await lab.post('/operations/ietf-netconf:commit')).status).toBe(204);
    expect(lab.workshop.robots.has('n')).toBe(true);
  });

  test('the candidate may be invalid until then, and can be discarded', async () => {
    expect((await lab.put(ds('candidate', '/lab:lab/size'), { 'lab:size': 13 })).status).toBe(201);
    expect(faultOf(await lab.post('/operations/ietf-netconf:commit')).message).toBe('an unlucky size');
    expect((await lab.post('/operations/ietf-netconf:discard-changes')).status).toBe(204);
    expect(await lab.read(ds('candidate'))).toEqual({ 'ietf-restconf:data': initial });
  });

  test('a lock on the candidate is respected', async () => {
    const [locks, holder] = [lab.agent.get(Locks), { id: 7, user: 'ops', protocol: 'netconf' }];
    locks.acquire('candidate', holder);
    const replies = [await lab.delete(ds('candidate', title)), await lab.post('/operations/ietf-netconf:commit')];
    locks.release('candidate', holder);
    expect(replies.map(faultOf)).toMatchObject([fault(409, 'in-use'), fault(409, 'in-use')]);
  });
});

describe('in the start-up mode "startup"', () => {
  const lab = useLab(initial, { 'startup.mode': 'startup' });

  test('the library lists startup', async () => {
    const entry = await lab.get('/data/ietf-yang-library:yang-library/datastore=ietf-datastores:startup');
    expect(entry.status).toBe(200);
  });

  test('what is written there is validated, and is running after a restart', async () => {
    await lab.put(ds('startup'), {});
    await Promise.all(['a', 'b'].map((tag) => lab.post(ds('startup', '/lab:lab'), { 'lab:tag': [tag] })));
    expect((await lab.put(ds('startup', '/lab:lab/size'), { 'lab:size': 13 })).status).toBe(412);
    expect(await lab.running()).toEqual(initial);
    await lab.agent.restart();
    expect(await lab.running()).toEqual({ 'lab:lab': { tag: ['a', 'b'] } });
  });

  test('a write under /data is saved to startup, and one that names running is not', async () => {
    await lab.put('/data', { 'lab:lab': { tag: ['saved'] } });
    await lab.post(ds('running', '/lab:lab'), { 'lab:tag': ['volatile'] });
    expect(await lab.running()).toEqual({ 'lab:lab': { tag: ['saved', 'volatile'] } });
    await lab.agent.restart();
    expect(await lab.running()).toEqual({ 'lab:lab': { tag: ['saved'] } });
  });
});
