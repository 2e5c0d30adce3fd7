import { expect, test } from '@jest/globals';
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { blocksOf } from '../../../test/support/markdown.ts';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { start } from '../../minimal/test/support/process.ts';

const program = fileURLToPath(new URL('../../../bin/yangcomb.js', import.meta.url));

/** Runs the README's blocks of curl commands against `agent`, and returns the status and the body of each reply. */
async function followReadme(agent) {
  const blocks = blocksOf('README.md').map(({ code }) => code);
  const commands = blocks.filter((block) => /^curl /m.test(block)).join('');
  // Any other address would send the requests to whoever listens there.
  expect(new Set(commands.match(/\w+:\/\/[^/]+/g))).toEqual(new Set(['http://localhost:8181']));
  const [, port] = /restconf\.http listens on [\d.]+:(\d+)/.exec(agent.stdout);
  const script = `set -e
    curl() { command curl -q --silent --show-error --noproxy '*' --write-out '\\t%{http_code}\\t' "$@"; }
    ${commands.replaceAll(':8181', `:${port}`)}`;
  const { stdout } = await promisify(execFile)('sh', ['-c', script]);
  return [...stdout.matchAll(/(.*?)\t(\d{3})\t/gs)].map(([, body, status]) => [
    Number(status),
    body && JSON.parse(body),
  ]);
}

const tunnel = {
  name: 'to-paris',
  type: 'v3po:vxlan-tunnel',
  'admin-status': 'up',
  'v3po:vxlan': { src: '192.0.2.1', dst: '192.0.2.2', vni: 88 },
  'v3po:l2': { 'bridge-domain': 'lan' },
};

test("the README's commands put a tunnel into a bridge domain, and can be repeated after a restart", async () => {
  const folder = temporaryFolder();
  for (const status of [201, 204]) {
    const agent = await start(folder, ['--vpp', 'simulator'], { program });
    expect(await followReadme(agent)).toMatchObject([
      [status, ''],
      [status, ''],
      [200, { 'ietf-interfaces:interfaces': { interface: [{ name: 'local0' }, tunnel] } }],
    ]);
    expect(await agent.stop()).toMatchObject({ status: 0, stderr: '' });
  }
});
