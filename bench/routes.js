// Static routes in a real VPP, which must have no configuration of its own.
import { Vpp } from '@yangcomb/vpp';
import { ipRouteAddDel, ipRouteV2Dump } from '@yangcomb/vpp/api';
import assert from 'node:assert/strict';
import { exec } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { withAgent } from './support/agent.js';
import { range, report, timed } from './support/figures.js';
import { pipelinedMs } from './support/pipeline.js';
import { Restconf } from './support/restconf.js';
import { watchingHealth } from './support/workload.js';

const count = 100_000;
const prefixes = range(count).map((index) => `${10 + (index >> 16)}.${(index >> 8) & 255}.${index & 255}.0/24`);
const gateway = '192.0.2.2';
const apiSource = 8;
const instancePath = 'ietf-routing:routing/control-plane-protocols/control-plane-protocol=ietf-routing:static,bench';

function instance() {
  const route = prefixes.map((prefix) => ({
    'destination-prefix': prefix,
    'next-hop': { 'next-hop-address': gateway },
  }));
  const routes = { 'ietf-ipv4-unicast-routing:ipv4': { route } };
  return { 'ietf-routing:control-plane-protocol': [{ type: 'static', name: 'bench', 'static-routes': routes }] };
}

async function routesIn(socket) {
  const vpp = new Vpp(socket);
  await vpp.connect();
  const { length } = await vpp.dump(ipRouteV2Dump, { src: apiSource });
  await vpp.close();
  return length;
}

/** What no agent can beat. */
async function limitMs(socket) {
  const paths = [{ swIfIndex: 0xffffffff, weight: 1, nh: { address: { ip4: gateway } } }];
  const requests = (isAdd) => prefixes.map((prefix) => ({ isAdd, route: { prefix, paths } }));
  const ms = await pipelinedMs(socket, ipRouteAddDel, requests(true));
  assert.equal(await routesIn(socket), count);
  await pipelinedMs(socket, ipRouteAddDel, requests(false));
  return ms;
}

async function untilReadyIs(expected, client) {
  while (((await client.send('GET', '/readyz')).status === 200) !== expected) await setTimeout(20);
}

export async function routes({ vpp: socket, vppRestart: restartCommand }) {
  assert.equal(await routesIn(socket), 0, 'this VPP has routes already');
  const limit = await limitMs(socket);
  report('100,000 routes, pre-encoded, 256 in flight', limit, 'ms');
  function reportRate(work, ms) {
    report(work, ms, 'ms');
    report("  against VPP's pipelined rate", limit / ms, 'x', { atLeast: 1 / 3 });
  }

  await withAgent('vpp', ['--vpp', socket], async (agent) => {
    const client = new Restconf(agent.url);
    const { ms, longestWait } = await watchingHealth(agent.url, () => client.data('PUT', instancePath, instance()));
    assert.equal(await routesIn(socket), count);
    reportRate('100,000 routes in one commit', ms);
    report('  longest health check meanwhile', longestWait, 'ms');
    report('  peak memory', agent.memory.peak, 'MB');

    if (restartCommand) {
      await Promise.all([promisify(exec)(restartCommand), untilReadyIs(false, client)]);
      reportRate('restore them after a restart of VPP', await timed(() => untilReadyIs(true, client)));
      assert.equal(await routesIn(socket), count);
    }
    await agent.stop();
    report('start the agent beside them', await timed(() => agent.start()), 'ms');
    client.url = agent.url;
    report('delete them in one commit', (await client.data('DELETE', instancePath)).ms, 'ms');
    client.close();
  });
}
