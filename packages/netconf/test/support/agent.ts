import { afterEach } from '@jest/globals';
import { TestAgent } from '@yangcomb/testing';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { Client } from './client.ts';
import { netPlugin } from './plugin.ts';

export const yangFolder = fileURLToPath(new URL('yang', import.meta.url));

const started = [];

afterEach(() => Promise.all(started.splice(0).map((agent) => agent.stop())));

/** An agent with yang/net.yang and plain TCP, which is stopped after the test. */
export async function startNet(settings = {}, modules = []) {
  const { plugin, probe } = netPlugin();
  const agent = await TestAgent.start([plugin, ...modules], {
    'yang.modules': [yangFolder],
    'netconf.tcp.enabled': true,
    'netconf.tcp.port': 0,
    'netconf.relay.enabled': true,
    'restconf.https.enabled': false,
    ...settings,
  });
  started.push(agent);
  const connect = () => Client.connect(agent.port('netconf.tcp'));
  const open = async (version) => (await connect()).greet(version);
  return { agent, probe, connect, open };
}

export async function until(condition) {
  while (!(await condition())) await setTimeout(5);
}

export const ok = '<ok/>';
export const net = (content) => `<net xmlns="urn:net">${content}</net>`;
export const data = (content) => `<data>${content && net(content)}</data>`;
export const port = (name, rest = '') => `<port><name>${name}</name>${rest}</port>`;
export const edit = (content, { target = 'running', options = '' } = {}) =>
  `<edit-config><target><${target}/></target>${options}<config>${net(content)}</config></edit-config>`;
export const getConfig = (source = 'running', rest = '') =>
  `<get-config><source><${source}/></source>${rest}</get-config>`;
export const lock = (target) => `<lock><target><${target}/></target></lock>`;
export const unlock = (target) => `<unlock><target><${target}/></target></unlock>`;
export const subscribe = (parameters = '') =>
  `<create-subscription xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0">${parameters}</create-subscription>`;

export const putHost = (agent, host) => agent.restconf.put('/data/net:net/host', { 'net:host': host });
