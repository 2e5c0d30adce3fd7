import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { range } from './figures.js';
import { editConfig, getConfig, inContainer, openNetconf } from './netconf.js';
import { Restconf } from './restconf.js';

const counters = 7;
const roundsPerConnection = 5;
const maxBackOffMs = 2000;

const urlOf = (id) => `/restconf/data/bench-list:items/item=${id}`;
const itemIn = (text) => Number(JSON.parse(text)['bench-list:item'][0].value);

/** `write` and `increment` resolve with false if another client was in the way, and have then changed nothing. */
function restconfClient({ url }) {
  const client = new Restconf(url);
  async function get(id) {
    const reply = await client.send('GET', urlOf(id));
    assert.equal(reply.status, 200, reply.text);
    return reply;
  }
  async function write(id, value, headers) {
    const { status, text } = await client.send(
      'PUT',
      urlOf(id),
      { 'bench-list:item': [{ id, value: `${value}` }] },
      headers,
    );
    assert.ok([204, 409, 412].includes(status), text);
    return status === 204;
  }
  return {
    write,
    read: async (id) => itemIn((await get(id)).text),
    async increment(id) {
      const { text, headers } = await get(id);
      return write(id, itemIn(text) + 1, { 'if-match': headers.etag });
    },
    close: () => client.close(),
  };
}

async function netconfClient({ sshPort }) {
  const session = await openNetconf(sshPort);
  const item = (id, rest = '') => inContainer('items', `<item><id>${id}</id>${rest}</item>`);
  const running = '<target><running/></target>';
  async function attempt(operation) {
    const { isRefused, text } = await session.send(operation);
    if (isRefused) assert.match(text, /<error-tag>(in-use|lock-denied)</);
    return !isRefused;
  }
  const write = (id, value) => attempt(editConfig(item(id, `<value>${value}</value>`)));
  const read = async (id) => Number(/<value>(\d+)</.exec((await session.call(getConfig(item(id)))).text)[1]);
  return {
    write,
    read,
    async increment(id) {
      if (!(await attempt(`<lock>${running}</lock>`))) return false;
      assert.ok(await write(id, (await read(id)) + 1), 'the holder of the lock is refused');
      await session.call(`<unlock>${running}</unlock>`);
      return true;
    },
    close: session.close,
  };
}

/**
 * Clients of both protocols. In each round, one writes an entry of its own and reads it back, and then tries to add 1 to a
 * shared counter: RESTCONF under an entity tag, NETCONF under the lock.
 */
export class Crowd {
  commits = 0;
  conflicts = 0;
  increments = { restconf: 0, netconf: 0 };
  #nextLock = 0;

  constructor(agent, size) {
    this.agent = agent;
    /** By id: the counters, and then an entry for each client. */
    this.expected = range(counters + size).map(() => 0);
    this.members = range(size).map((index) => ({ id: counters + index, protocol: index % 2 ? 'netconf' : 'restconf' }));
  }

  async gather() {
    const item = this.expected.map((value, id) => ({ id, value: `${value}` }));
    await this.#once('PUT', { 'bench-list:items': { item } });
    await Promise.all(this.members.map((member) => this.#connect(member)));
  }

  /** Each client goes on while `goesOn()` is true. They stay connected afterwards. */
  async work(goesOn) {
    await Promise.all(
      this.members.map(async (member) => {
        while (goesOn()) await this.#round(member);
      }),
    );
  }

  /** How far the agent's entries are from what it has acknowledged. */
  async lostUpdates() {
    const { item } = JSON.parse((await this.#once('GET')).text)['bench-list:items'];
    const found = new Map(item.map(({ id, value }) => [id, Number(value)]));
    return this.expected.reduce((sum, value, id) => sum + Math.abs(value - found.get(id)), 0);
  }

  leave() {
    for (const { client } of this.members) client?.close();
  }

  async #round(member) {
    const { id, client, protocol } = member;
    const round = this.expected[id] + 1;
    for (let ms = 20; !this.#count(id, await client.write(id, round)); ms = Math.min(2 * ms, maxBackOffMs)) {
      await setTimeout(Math.random() * ms);
    }
    assert.equal(await client.read(id), round, 'a client does not see its own write');
    if (protocol === 'restconf' || this.increments.restconf >= this.#nextLock)
      await this.#increment(member, (id + round) % counters);
    // Memory must not grow with the connections that have been, either.
    if ((id + round) % roundsPerConnection === 0) await this.#connect(member);
  }

  async #increment({ client, protocol }, counter) {
    if (!this.#count(counter, await client.increment(counter))) return;
    this.increments[protocol]++;
    // The lock stops all others, so that they would get nowhere if it were always wanted.
    if (protocol === 'netconf') this.#nextLock = this.increments.restconf + this.members.length / 40;
  }

  #count(id, isAccepted) {
    this[isAccepted ? 'commits' : 'conflicts']++;
    if (isAccepted) this.expected[id]++;
    return isAccepted;
  }

  async #connect(member) {
    member.client?.close();
    member.client = await (member.protocol === 'netconf' ? netconfClient : restconfClient)(this.agent);
  }

  async #once(method, value) {
    const client = new Restconf(this.agent.url);
    return client.data(method, 'bench-list:items', value).finally(() => client.close());
  }
}
