import { expect, test } from '@jest/globals';
import { Datastore, schemaId } from '@yangcomb/core/host';
import { encodeJson, InstancePath } from '@yangcomb/data';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { acceptXml, login, startLab, useLab, yangFolder } from './support/lab.ts';

const lab = useLab({}, { 'yang.features': ['lab:lasers'] });
const fileUrl = (name) => `${lab.agent.restconf.url}/yang/${name}.yang`;
const valueAt = async (path) => Object.values(await lab.read(`/data/${path}`))[0];

test('host-meta leads to the root resource, and needs no login', async () => {
  const response = await fetch(new URL('/.well-known/host-meta', lab.agent.restconf.url));
  expect(response.headers.get('Content-Type')).toBe('application/xrd+xml');
  expect(await response.text()).toContain('<Link rel="restconf" href="/restconf"/>');
});

test('the root resource', async () => {
  const version = { 'yang-library-version': '2019-01-04' };
  expect(await lab.read('')).toEqual({ 'ietf-restconf:restconf': { data: {}, operations: {}, ...version } });
  expect(await lab.read('/?depth=1')).toEqual({ 'ietf-restconf:restconf': {} });
  expect(await lab.read('?fields=yang-library-version')).toEqual({ 'ietf-restconf:restconf': version });
  expect((await lab.get('?fields=x')).status).toBe(400);
  expect((await lab.get('/yang-library-version', acceptXml)).text).toBe(
    '<yang-library-version xmlns="urn:ietf:params:xml:ns:yang:ietf-restconf">2019-01-04</yang-library-version>\n',
  );
});

test('the library has features, deviations, submodules, imports and datastores', async () => {
  const library = await valueAt('ietf-yang-library:yang-library');
  const [set] = library['module-set'];
  expect(set.module).toContainEqual({
    name: 'lab',
    revision: '2030-01-01',
    namespace: 'urn:example:lab',
    location: [fileUrl('lab@2030-01-01')],
    submodule: [{ name: 'lab-rules', revision: '2030-01-02', location: [fileUrl('lab-rules@2030-01-02')] }],
    feature: ['lasers'],
    deviation: ['lab-extra'],
  });
  expect(set['import-only-module']).toContainEqual({
    name: 'lab-parts',
    revision: '',
    namespace: 'urn:example:lab-parts',
    location: [fileUrl('lab-parts')],
  });
  expect(library.datastore.map(({ name }) => name.split(':')[1])).toEqual([
    'candidate',
    'intended',
    'operational',
    'running',
  ]);
  expect(library['content-id']).toBe(schemaId(lab.agent.get(Datastore).schema));
});

test('modules-state says the same', async () => {
  expect(await valueAt('ietf-yang-library:modules-state/module=lab,2030-01-01')).toEqual([
    {
      name: 'lab',
      revision: '2030-01-01',
      schema: fileUrl('lab@2030-01-01'),
      namespace: 'urn:example:lab',
      feature: ['lasers'],
      deviation: [{ name: 'lab-extra', revision: '2030-01-03' }],
      'conformance-type': 'implement',
      submodule: [{ name: 'lab-rules', revision: '2030-01-02', schema: fileUrl('lab-rules@2030-01-02') }],
    },
  ]);
  expect(await valueAt('ietf-yang-library:modules-state/module=lab-parts,/conformance-type')).toBe('import');
});

test('a module is downloaded as it was written, and no other file is', async () => {
  const reply = await lab.get('/yang/lab-rules@2030-01-02.yang');
  expect(reply.headers.get('Content-Type')).toBe('application/yang');
  expect(reply.text).toBe(readFileSync(`${yangFolder}lab-rules.yang`, 'utf8'));
  for (const name of ['lab@2000-01-01.yang', '..%2Fyang%2Flab.yang'])
    expect((await lab.get(`/yang/${name}`)).status).toBe(404);
});

test('monitoring has the capabilities and the streams', async () => {
  const { capabilities, streams } = await valueAt('ietf-restconf-monitoring:restconf-state');
  expect(capabilities.capability).toContain('urn:ietf:params:restconf:capability:defaults:1.0?basic-mode=explicit');
  expect(streams.stream.map(({ name }) => name)).toEqual(['NETCONF', 'honeycomb', 'shop floor']);
  expect(streams.stream[2].access).toEqual(
    ['json', 'xml'].map((encoding) => ({
      encoding,
      location: `${lab.agent.restconf.url}/streams/shop%20floor/${encoding}`,
    })),
  );
});

test('a location has the name and the port that the client has used', async () => {
  const url = `${lab.agent.restconf.url}/data/ietf-restconf-monitoring:restconf-state/streams/stream=NETCONF/access=xml`;
  const [response] = await once(
    get(url, { headers: { ...login, Host: 'router.example:80' }, agent: false }),
    'response',
  );
  expect(await text(response)).toContain('"http://router.example/restconf/streams/NETCONF/xml"');
});

test('other protocols are told where RESTCONF listens, if it does', async () => {
  async function stateOf(agent) {
    const datastore = agent.get(Datastore);
    return encodeJson(await datastore.read(InstancePath.root(datastore.schema), 'state'), datastore.schema);
  }
  expect(await stateOf(lab.agent)).toContain(fileUrl('lab-parts'));
  const { agent } = await startLab({ 'restconf.http.enabled': false });
  expect(await stateOf(agent).finally(() => agent.stop())).not.toMatch(/\/restconf\/|restconf-state/);
});
