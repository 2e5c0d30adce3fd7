import { beforeAll, describe, expect, test } from '@jest/globals';
import { runScript } from '../../cli/test/support/cli.ts';
import { edit, getConfig, inOffice, nacmWith, openOffice, passwordOf, rule } from './support/office.ts';

const room = (name) => `/office:office/room[name=${name}]`;

const nacm = nacmWith(
  { staff: ['olga'], keepers: ['kim'], blind: ['bob'] },
  {
    staff: [
      rule('permit', '*', { path: room('$USER') }),
      rule('deny', '*', { path: room("'secret-vault'") }),
      rule('deny', 'read', { path: '/office:office/room/code' }),
      rule('permit', 'update', { path: '/office:office/motto' }),
      rule('permit', 'create', { path: '/office:office/room' }),
      rule('deny', 'exec', { path: '/office:office/room/clean' }),
    ],
    keepers: [
      rule('deny', 'exec', { 'module-name': 'office', 'rpc-name': 'ring' }),
      rule('permit', '*', { 'module-name': 'office' }),
      rule('permit', 'exec', { 'module-name': 'yangcomb-agent', 'rpc-name': 'reconcile' }),
    ],
    blind: [rule('deny', 'read', { 'module-name': 'office' })],
  },
);

// Each request in the three languages. A read is permitted if its answer holds the text.
const steps = (path) => path.split('/').map((step) => step.split('='));
const element = ([[name, key], ...rest], content, attributes) =>
  `<${name}${rest.length > 0 ? '' : attributes}>${key ? `<name>${key}</name>` : ''}${rest.length > 0 ? element(rest, content, attributes) : content}</${name}>`;
const xml = (path, content = '', attributes = '') => element(steps(path), content, attributes);
const words = (path) => `office ${steps(path).flat().join(' ')}`;
const url = (path) => `/data/office:office/${path}`;

const read = (path, text) => ({
  title: `read ${path}`,
  text,
  restconf: ['GET', url(path)],
  netconf: getConfig(`<filter>${inOffice(xml(path))}</filter>`),
  cli: [`show configuration ${words(path)}`],
});
const set = (path, value) => ({
  title: `set ${path} to ${value}`,
  restconf: ['PUT', url(path), { [`office:${steps(path).at(-1)[0]}`]: value }],
  netconf: edit(xml(path, value)),
  cli: [`set ${words(path)} ${value}`, 'commit'],
});
const remove = (path) => ({
  title: `delete ${path}`,
  restconf: ['DELETE', url(path)],
  netconf: edit(xml(path, '', ' nc:operation="delete"')),
  cli: [`delete ${words(path)}`, 'commit'],
});
const call = (module, namespace, name) => ({
  title: `run ${name}`,
  restconf: ['POST', `/operations/${module}:${name}`],
  netconf: `<${name} xmlns="${namespace}"/>`,
  cli: [`rpc ${name}`],
});
const clean = (name) => ({
  title: `clean ${name}`,
  restconf: ['POST', url(`room=${name}/clean`)],
  netconf: `<action xmlns="urn:ietf:params:xml:ns:yang:1">${inOffice(xml(`room=${name}/clean`))}</action>`,
  cli: [`rpc ${words(`room=${name}/clean`)}`],
});

/** `guest` is in `staff` by the word of an authenticator, and `nemo` is in no group. */
const users = ['admin', 'olga', 'guest', 'kim', 'bob', 'nemo'];

/** Who may. */
const table = [
  [read('motto', 'safe'), 'admin olga guest kim nemo'],
  [read('pin', 'secret-pin'), 'admin kim'],
  [read('address', 'Main Street'), 'admin olga guest kim nemo'],
  [read('room=hall/code', 'secret-code'), 'admin kim nemo'],
  [read('room=secret-vault/number', '3'), 'admin kim nemo'],
  [set('motto', 'bold'), 'admin olga guest kim'],
  [set('colour', 'red'), 'admin kim'],
  [set('address', 'elsewhere'), 'admin kim'],
  [set('pin', 'secret-pin'), 'admin kim'],
  [set('room=olga/owner', 'me'), 'admin olga guest kim'],
  [set('room=attic/owner', 'me'), 'admin olga guest kim'],
  [set('room=hall/code', 'other'), 'admin kim'],
  [set('room=secret-vault/owner', 'me'), 'admin kim'],
  [remove('room=olga'), 'admin olga kim'],
  [remove('room=hall'), 'admin kim'],
  [call('office', 'urn:office', 'ring'), 'admin olga guest bob nemo'],
  [call('office', 'urn:office', 'evacuate'), 'admin kim'],
  [call('yangcomb-agent', 'urn:yangcomb:agent', 'reconcile'), 'admin kim'],
  [clean('olga'), 'admin olga kim nemo'],
  [clean('hall'), 'admin kim nemo'],
];

let office;
const sessions = {};

beforeAll(async () => {
  office = await openOffice();
  for (const user of users) sessions[user] = await office.netconf(user);
});

/** Each resolves with the answer, or with undefined if access was denied. Any other failure is one of the test. */
const protocols = {
  async RESTCONF(user, { restconf }) {
    const { status, text } = await office.as(user).request(...restconf);
    if (status === 403 && text.includes('access-denied')) return undefined;
    expect([status < 300, text]).toEqual([true, text]);
    return text;
  },
  async NETCONF(user, { netconf }) {
    const reply = await sessions[user].refusal(netconf);
    expect(reply).toMatch(/^<|^access-denied$/);
    return reply === 'access-denied' ? undefined : reply;
  },
  async 'the CLI'(user, { cli }) {
    const { status, output, errors } = await runScript(office.agent, cli, { user, password: passwordOf(user) });
    // What the user cannot see, the shell takes for absent.
    if (status === 1 && /access denied|that you can see/.test(errors)) return undefined;
    expect([status, errors]).toEqual([0, '']);
    return output;
  },
};

describe.each(Object.keys(protocols))('over %s', (protocol) => {
  test.each(table.map(([request, permitted]) => [request.title, permitted, request]))(
    'to %s is for %s',
    async (_, permitted, request) => {
      const found = [];
      for (const user of users) {
        await office.reset(nacm);
        const before = await office.running();
        const answer = await protocols[protocol](user, request);
        if (answer?.includes(request.text ?? '')) found.push(user);
        else expect(await office.running()).toEqual(before);
      }
      expect(found.join(' ')).toBe(permitted);
    },
  );
});
