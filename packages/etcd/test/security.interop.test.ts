import { expect, test } from '@jest/globals';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { domains, domainsOf, eventually, Fleet } from './support/fleet.ts';

const folder = temporaryFolder();

/** Self-signed without an issuer. */
function certificateOf(name, issuer?) {
  const [certificate, key] = ['pem', 'key'].map((ending) => join(folder, `${name}.${ending}`));
  const signing = issuer
    ? ['-CA', issuer.certificate, '-CAkey', issuer.key, '-addext', 'subjectAltName=IP:127.0.0.1']
    : [];
  const request = `req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=${name}`.split(' ');
  execFileSync('openssl', [...request, '-out', certificate, '-keyout', key, ...signing], { stdio: 'pipe' });
  return { certificate, key };
}

const [authority, stranger] = [certificateOf('authority'), certificateOf('stranger')];
const [server, root, client] = ['server', 'root', 'client'].map((name) => certificateOf(name, authority));
const ca = authority.certificate;
const password = 'correct horse';
const asRoot = [`--cacert=${ca}`, `--cert=${root.certificate}`, `--key=${root.key}`];

test('TLS, client certificates and users, with the least rights and with tokens that expire', async () => {
  const flags = [`--cert-file=${server.certificate}`, `--key-file=${server.key}`, `--trusted-ca-file=${ca}`];
  const fleet = await Fleet.start(1, {
    scheme: 'https',
    flags: [...flags, '--client-cert-auth', '--bcrypt-cost=4', '--auth-token-ttl=1'],
  });
  for (const command of [
    'user add root:unused',
    'user grant-role root root',
    'role add a',
    'role grant-permission a --prefix read /yangcomb/groups/edge/',
    'role grant-permission a --prefix read /yangcomb/agents/a/',
    'role grant-permission a write /yangcomb/status/a',
    ['user', 'add', `a:${password}`],
    'user grant-role a a',
    'auth enable',
  ]) {
    await fleet.etcd.etcdctl([...asRoot, ...(Array.isArray(command) ? command : command.split(' '))]);
  }

  const login = { ca, ...client, user: 'a', password };
  const operator = { ca, ...root };
  const [agent, intruder] = await Promise.all([
    fleet.agent('a', { ...login, groups: 'edge' }),
    fleet.agent('b', { ...login, password: `in${password}` }),
  ]);
  await intruder.printed('authentication failed, invalid user ID or password');
  await eventually(async () => expect((await fleet.statuses(...asRoot)).a.state).toBe('applied'));
  expect(await fleet.apply(domains('one'), ['--group', 'edge'], operator)).toMatchObject({ status: 0, stderr: '' });

  const failures = [
    [await fleet.status({ ...operator, ca: stranger.certificate }), /self-signed certificate|unable to verify/],
    [await fleet.status(), /self-signed certificate|unable to verify/],
    [await fleet.status({ ca }), /cannot use etcd/],
    [await fleet.status({ ...operator, key: client.key }), /cannot use etcd.certificate with etcd.key/],
    [await fleet.apply({}, ['--group', 'edge'], login), /nothing was written: .*permission denied/],
  ];
  for (const [result, reason] of failures)
    expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(reason) });

  const [member] = fleet.etcd.all;
  member.log = '';
  await eventually(async () => {
    // Only a token that is not used expires.
    await setTimeout(2000);
    await fleet.apply(domains('two'), ['--group', 'edge'], operator);
    expect(member.log).toContain('invalid auth token');
  });
  expect(await fleet.apply(domains('two'), ['--group', 'edge'], operator)).toMatchObject({ status: 0 });
  expect(await domainsOf(agent)).toEqual(['two']);
  const outputs = [await agent.stop(), await intruder.stop(), ...failures.map(([result]) => result)];
  expect(JSON.stringify(outputs)).not.toContain(password);
  expect([outputs[0].stderr, await fleet.statuses(...asRoot)]).toEqual(['', {}]);
});
