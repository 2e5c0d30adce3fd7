import { expect, test } from '@jest/globals';
import { DataFolder } from '@yangcomb/core/host';
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { fixture } from '../../../test/support/fixtures.ts';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { acceptXml, until, useLab } from './support/lab.ts';
import { alert } from './support/robots.ts';

const lab = useLab({}, { 'restconf.https.enabled': true });
const run = promisify(execFile);

function curl(path, ...options) {
  const trust = ['--cacert', lab.agent.get(DataFolder).file('https-certificate.pem')];
  const url = `https://localhost:${lab.agent.port('restconf.https')}${path}`;
  return run('curl', ['-sS', '--noproxy', '*', '--ipv4', '-u', 'admin:admin', ...trust, ...options, url]);
}

test('curl trusts our certificate, finds the root, edits and reads', async () => {
  const [, root] = /href="(.*?)"/.exec((await curl('/.well-known/host-meta')).stdout);
  const url = `${root}/data/lab:lab/device=%C3%A9%2F1`;
  const put = ['-X', 'PUT', '-w', '%{http_code}', '-H', 'Content-Type: application/yang-data+json'];
  const body = '{"lab:device":[{"name":"é/1"}]}';
  expect((await curl(url, ...put, '-H', 'Expect: 100-continue', '-d', body)).stdout).toBe('201');
  expect((await curl(url.replace('%C3%A9', 'é'))).stdout).toBe(`${body}\n`);
  const [, tag] = /^etag: (\S+)/im.exec((await curl(url, '--head')).stdout);
  expect((await curl(url, '-w', '%{http_code}', '-H', `If-None-Match: ${tag}`)).stdout).toBe('304');
});

test('curl follows a stream from its location', async () => {
  const leaf = '/restconf/data/ietf-restconf-monitoring:restconf-state/streams/stream=honeycomb/access=json/location';
  const [location] = Object.values(JSON.parse((await curl(leaf)).stdout));
  const listening = curl(new URL(location).pathname, '-N', '-G', '--data-urlencode', 'filter=/robots:alert/level > 1');
  await until(() => lab.workshop.emit);
  for (const level of [1, 2]) lab.workshop.emit(alert, { level });
  await lab.agent.restart();
  expect((await listening).stdout).toMatch(/^data: \{"ietf-restconf:notification":\{[^\n]*"level":2\}\}\}\n\n$/);
});

test.each([
  ['json', {}],
  ['xml', acceptXml],
])('yanglint accepts the library and the monitoring data in %s', async (encoding, accept) => {
  const tops = [
    'ietf-yang-library:yang-library',
    'ietf-yang-library:modules-state',
    'ietf-restconf-monitoring:restconf-state',
  ];
  const replies = await Promise.all(tops.map((top) => lab.get(`/data/${top}`, accept)));
  expect(replies.map(({ status }) => status)).toEqual([200, 200, 200]);
  const document =
    encoding === 'xml'
      ? replies.map(({ text }) => text).join('')
      : JSON.stringify(Object.assign(...replies.map(({ json }) => json)));
  const file = join(temporaryFolder({ [`state.${encoding}`]: document }), `state.${encoding}`);
  const published = fixture('yang', 'ietf', 'ietf-restconf-monitoring@2017-01-26.yang');
  await expect(run('yanglint', ['-y', '-t', 'data', published, file])).resolves.toMatchObject({ stdout: '' });
});

test('yanglint builds our schema from the library and the downloaded modules', async () => {
  const [library, older] = await Promise.all(
    ['yang-library', 'modules-state'].map((top) => lab.read(`/data/ietf-yang-library:${top}`)),
  );
  const files = { 'library.json': JSON.stringify({ ...library, ...older }) };
  for (const [url, name] of JSON.stringify(library).matchAll(/http:[^"]*\/yang\/([^"]*\.yang)/g))
    files[name] = (await lab.get(url.slice(lab.agent.restconf.url.length))).text;
  files['good.json'] = JSON.stringify({ 'lab:lab': { device: [{ name: 'a', 'lab-extra:power': { watts: 1 } }] } });
  files['deviated.json'] = JSON.stringify({ 'lab:lab': { secret: 'x' } });
  const folder = temporaryFolder(files);
  const check = (file) => run('yanglint', ['-p', '.', '-Y', 'library.json', '-t', 'config', file], { cwd: folder });
  await check('good.json');
  await expect(check('deviated.json')).rejects.toThrow(/"secret"/);
});
