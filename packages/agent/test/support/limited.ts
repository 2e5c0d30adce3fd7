import { afterEach, jest } from '@jest/globals';
import { Logger } from '@yangcomb/core';
import { TestAgent } from '@yangcomb/testing';
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { temporaryFolder } from '../../../../test/support/temporary.ts';
import { Client } from '../../../netconf/test/support/client.ts';

const folder = temporaryFolder({
  'box.yang': `module box {
    yang-version 1.1; namespace "urn:box"; prefix b;
    typedef code { type string { pattern '[ab]*a[ab]{200}'; } }
    container box {
      list item { key id; leaf id { type int32; } leaf value { type string; } must 'count(../item) > 0'; }
      list coded { key code; leaf code { type code; } action ring; }
      leaf code { type code; }
      leaf note { type string; }
      anydata any;
    }
    rpc check { input { leaf code { type code; } } }
  }`,
});

const started = [];
afterEach(() => Promise.all(started.splice(0).map((agent) => agent.stop())));

export async function until(condition) {
  while (!(await condition())) await setTimeout(5);
}

/** An agent with the module `box`, and these settings under `limits`. */
export async function startLimited(limits, { modules = [], https = false } = {}) {
  const agent = await TestAgent.start(modules, {
    'yang.modules': [folder],
    'netconf.tcp.enabled': true,
    'netconf.tcp.port': 0,
    'restconf.https.enabled': https,
    limits,
  });
  started.push(agent);
  const warn = jest.spyOn(agent.get(Logger), 'warn');
  const warnings = () => warn.mock.calls.map(([message]) => message);
  return {
    agent,
    restconf: agent.restconf,
    warnings,
    logged: (text) => until(() => warnings().some((message) => message.includes(text))),
    netconf: async () => (await Client.connect(agent.port('netconf.tcp'))).greet(),
    raw: (listener, text) => RawClient.open(agent.port(listener), text),
  };
}

class RawClient {
  text = '';

  static async open(port, text = '') {
    const socket = connect(port, '127.0.0.1').on('error', () => {});
    const closed = new Promise((resolve) => socket.on('close', resolve));
    const client = Object.assign(new RawClient(), { socket, closed });
    await once(
      socket.on('data', (bytes) => (client.text += bytes)),
      'connect',
    );
    socket.write(text);
    return client;
  }

  received(text) {
    return until(() => this.text.includes(text));
  }
}

export const head = (line, ...headers) =>
  [`${line} HTTP/1.1`, 'Host: x', `Authorization: Basic ${btoa('admin:admin')}`, ...headers, '\r\n'].join('\r\n');

export const box = (content) => `<box xmlns="urn:box">${content}</box>`;
export const edit = (content) =>
  `<edit-config><target><running/></target><config>${box(content)}</config></edit-config>`;
export const getConfig = (filter = '') => `<get-config><source><running/></source>${filter}</get-config>`;
export const xpath = (select) => `<filter type="xpath" xmlns:b="urn:box" select="${select}"/>`;
export const subscribe = (filter = '') =>
  `<create-subscription xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0">${filter}</create-subscription>`;
export const items = (length) => ({
  'box:box': { item: Array.from({ length }, (_, id) => ({ id, value: `v${id}` })) },
});
