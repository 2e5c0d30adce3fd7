// Large lists in the minimal distribution, which has no dataplane.
import assert from 'node:assert/strict';
import { listModel, withAgent } from './support/agent.js';
import { medians, range, report } from './support/figures.js';
import { editConfig, getConfig, inContainer, openNetconf } from './support/netconf.js';
import { Restconf } from './support/restconf.js';
import * as work from './support/workload.js';

const large = 100_000;

async function withClient(url, use) {
  const client = new Restconf(url);
  try {
    // The first login pays for scrypt.
    await work.clear(client);
    return await use(client);
  } finally {
    client.close();
  }
}

const onNewAgent = (use) =>
  withAgent('minimal', listModel, (agent) => withClient(agent.url, (client) => use(client, agent)));

async function bulk(client, size, singles) {
  const write = (await work.writeItems(client, size)).ms;
  const read = (await work.readItems(client, size)).ms;
  return { write, read, writeOne: await work.writeOne(client, size, singles) };
}

async function references(client) {
  await work.writeItems(client, 10_000);
  return { refs: (await work.writeRefs(client, 10_000)).ms };
}

const restconfBulk = (size, runs) =>
  medians(runs, () => onNewAgent(async (client, agent) => ({ ...(await bulk(client, size, 100)), ...agent.memory })));

async function netconfBulk(_, agent) {
  const session = await openNetconf(agent.sshPort);
  const entries = range(large).map((id) => `<item><id>${id}</id><value>v${id}</value></item>`);
  const write = await session.call(editConfig(inContainer('items', entries.join(''))));
  const read = await session.call(getConfig(inContainer('items', '')));
  session.close();
  assert.equal(read.text.split('<item>').length - 1, large);
  return { write: write.ms, read: read.ms };
}

export async function single({ runs }) {
  const beside = (size) =>
    medians(runs, () =>
      onNewAgent(async (client) => {
        await work.writeItems(client, size);
        await work.writeRefs(client, size);
        const read = await work.readOne(client, size, 200);
        return { read, write: await work.writeOne(client, size, 200), delete: await work.deleteOne(client, size, 200) };
      }),
    );
  const [few, many] = [await beside(1000), await beside(large)];
  for (const name of Object.keys(many)) {
    report(`${name} one entry beside 100,000 with leafrefs`, many[name], 'ms');
    report('  against the same beside 1,000', many[name] / few[name], 'x', { atMost: 2 });
  }
}

export async function lists({ runs, peer }) {
  const own = { ...(await restconfBulk(large, runs)), ...(await medians(runs, () => onNewAgent(references))) };
  const other = peer && {
    ...(await withClient(peer, (client) => bulk(client, large, 5))),
    ...(await withClient(peer, references)),
  };
  const goals = [
    ['writeOne', 'write one entry beside 100,000', 3, 300],
    ['write', 'write 100,000 entries', 700, 5],
    ['read', 'read 100,000 entries', 120, 10],
    ['refs', 'write 10,000 leafrefs', 150, 300],
  ];
  for (const [name, title, atMost, atLeast] of goals) {
    report(title, own[name], 'ms', other ? {} : { atMost });
    if (other) report(`  against the peer's ${Math.round(other[name])} ms`, other[name] / own[name], 'x', { atLeast });
  }
  report('peak memory with 100,000 entries', own.peak, 'MB', { atMost: 300 });

  for (const [name, ms] of Object.entries(await medians(runs, () => onNewAgent(netconfBulk)))) {
    report(`${name} 100,000 entries over NETCONF`, ms, 'ms');
    report('  against RESTCONF', ms / own[name], 'x', { atMost: 3 });
  }
}

export async function scale({ runs }) {
  const [base, tenfold] = [await restconfBulk(large, runs), await restconfBulk(10 * large, runs)];
  for (const [name, title, unit] of [
    ['write', 'write 1,000,000 entries', 'ms'],
    ['read', 'read 1,000,000 entries', 'ms'],
    ['peak', 'peak memory with 1,000,000 entries', 'MB'],
  ]) {
    report(title, tenfold[name], unit);
    report('  against 100,000', tenfold[name] / base[name], 'x', { atMost: 13 });
  }
}

export async function health({ runs }) {
  for (const size of [large, 10 * large]) {
    const { longestWait } = await medians(runs, () =>
      onNewAgent((client, { url }) => work.watchingHealth(url, () => work.writeItems(client, size))),
    );
    report(`longest health check during a write of ${size.toLocaleString('en')} entries`, longestWait, 'ms');
  }
}
