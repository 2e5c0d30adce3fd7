import { afterAll, expect } from '@jest/globals';
import { definePlugin, notification, operation, pathTo } from '@yangcomb/core';
import { TestAgent } from '@yangcomb/testing';
import { once } from 'node:events';
import ssh2 from 'ssh2';
import { Client } from '../../../netconf/test/support/client.ts';

const leaves = (...names) => Object.fromEntries(names.map((name) => [name, name]));
const office = pathTo([
  'office:office',
  {
    ...leaves('motto', 'pin', 'address', 'colour', 'alarm', 'mains', 'battery', 'queue'),
    round: ['round', leaves('name', 'note')],
    room: ['room', leaves('name', 'number', 'owner', 'code', 'next-to')],
  },
]);
const operationAt = (name, parent) => operation([name, { input: ['input', {}], output: ['output', {}] }], parent);

export const events = {
  visit: notification()(['office:visit', {}]),
  burglary: notification()(['office:burglary', {}]),
  flooded: notification()(['flooded', {}], office.room),
};

/** Rooms go into a dataplane, which refuses the owner `nobody`. Anybody's password is their name. */
function officePlugin(rooms) {
  class RoomWriter {
    path = office.room;
    create(room) {
      if (room.owner === 'nobody') throw new Error(`the code ${room.code} does not open ${room.name}`);
      rooms.set(room.name, room);
    }
    delete = ({ name }) => void rooms.delete(name);
  }
  class RoomInitializer {
    path = office.room;
    list = () => [...rooms.values()];
  }
  class Directory {
    checkPassword = (user, password) => user === password && (user === 'guest' ? { groups: ['staff'] } : true);
  }
  const handlerOf = (handled) =>
    class {
      operation = handled;
      invoke = () => ({});
    };
  return definePlugin({
    name: 'office',
    yang: [{ name: 'office', file: new URL('office.yang', import.meta.url) }],
    storedOnly: Object.values(office).filter((path) => path !== office.room),
    writers: [RoomWriter],
    initializers: [RoomInitializer],
    operations: [operationAt('office:ring'), operationAt('office:evacuate'), operationAt('clean', office.room)].map(
      handlerOf,
    ),
    authenticators: [Directory],
  });
}

export const furnished = {
  motto: 'safe',
  pin: 'secret-pin',
  address: 'Main Street',
  alarm: 'on',
  mains: 'grid',
  queue: ['a', 'b'],
  room: [
    { name: 'hall', number: 1, code: 'secret-code' },
    { name: 'olga', number: 2 },
    { name: 'secret-vault', number: 3 },
  ],
};

export const passwordOf = (user) => (user === 'admin' ? 'admin' : user);
export const rule = (action, operations, what) => ({ action, 'access-operations': operations, ...what });

/** `rules` are by group. */
export const nacmWith = (groups, rules, more) => ({
  groups: { group: Object.entries(groups).map(([name, users]) => ({ name, 'user-name': users })) },
  'rule-list': Object.entries(rules).map(([group, list]) => ({
    name: group,
    group: [group],
    rule: list.map((each, index) => ({ name: `rule ${index}`, ...each })),
  })),
  ...more,
});

const opened = [];

afterAll(async () => {
  for (const close of opened.reverse()) await close();
});

export async function logIn(agent, username, options = { password: passwordOf(username) }) {
  const connection = new ssh2.Client();
  opened.push(() => connection.destroy());
  await once(connection.connect({ host: '127.0.0.1', port: agent.port('netconf.ssh'), username, ...options }), 'ready');
  connection.on('error', () => {});
  const channel = await new Promise((resolve) => connection.subsys('netconf', (_, result) => resolve(result)));
  return new Client(channel).greet();
}

/** One agent for a whole file. `reset` puts the furniture back, and sets the rules. */
export async function openOffice(settings = {}) {
  const rooms = new Map();
  const agent = await TestAgent.start([officePlugin(rooms)], { 'restconf.https.enabled': false, ...settings });
  opened.push(() => agent.stop());
  return {
    agent,
    rooms,
    as: (user) => agent.restconf.as(user, passwordOf(user)),
    netconf: (user) => logIn(agent, user),
    running: async () => (await agent.restconf.get('/data?content=config')).json['ietf-restconf:data'],
    async reset(nacm) {
      const data = { 'office:office': furnished, ...(nacm && { 'ietf-netconf-acm:nacm': nacm }) };
      expect(await agent.restconf.put('/data', { 'ietf-restconf:data': data })).toMatchObject({
        text: '',
        status: 204,
      });
    },
  };
}

export const inOffice = (content) => `<office xmlns="urn:office">${content}</office>`;
export const edit = (content, { target = 'running', options = '' } = {}) =>
  `<edit-config><target><${target}/></target>${options}<config>${inOffice(content)}</config></edit-config>`;
export const getConfig = (rest = '') => `<get-config><source><running/></source>${rest}</get-config>`;
