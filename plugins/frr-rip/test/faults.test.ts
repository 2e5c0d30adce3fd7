import { expect, test } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import { cpSync } from 'node:fs';
import { expectInStep, mergeInto, replaceIn, succeeding } from '../../../test/support/lifecycle.ts';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { refusal } from '../../../test/support/vpp.ts';
import { daemons, eventually } from './support/frr.ts';
import {
  clearRoutes,
  connectionsOf,
  hostInterface,
  instance,
  keyed,
  neighbors,
  onWan,
  passive,
  secret,
} from './support/site.ts';
import { site, siteLines, stateAt, withInstances } from './support/site.ts';
import { StandIn } from './support/stand-in.ts';

const isHeading = (command) => /^(router|interface) /.test(command);
const changed = withInstances(instance('ripv2', { distance: 5, ...onWan(keyed('other', 'cleartext')) }));

async function start(settings, names) {
  const frr = await StandIn.start(names);
  return { frr, agent: await frr.startAgent(settings) };
}

test.each([
  ['making', withInstances(), site],
  ['changing', site, changed],
  ['removing', site, withInstances()],
])('whichever command FRR refuses while %s the site, all is as before', async (_case, before, after) => {
  const { frr, agent } = await start();
  await succeeding(replaceIn(agent, before));
  const lines = await frr.allLines();
  let failures = 0;
  for (let status; status !== 204; failures++) {
    let count = 0;
    frr.onWrite = (command) =>
      !isHeading(command) && count++ === failures ? { status: 13, text: '% No.' } : undefined;
    ({ status } = await replaceIn(agent, after));
    if (status !== 204) expect([failures, await frr.allLines()]).toEqual([failures, lines]);
  }
  expect(failures).toBeGreaterThan(10);
});

const guarded = withInstances(
  instance('ripv2', onWan({ ...keyed(secret), ...passive, ...neighbors('198.51.100.1', '10.1.0.9') })),
);

test.each([
  ['an instance', withInstances()],
  ['an interface', withInstances(instance('ripv2', { interfaces: [{ interface: 'lan' }] }))],
])(
  'wherever the agent is killed while it makes %s, nothing stays',
  async (_case, before) => {
    let data = temporaryFolder();
    const { frr, agent } = await start({ 'data.dir': data });
    await succeeding(replaceIn(agent, before));
    const lines = await frr.allLines();
    let kills = 0;
    for (; ; kills++) {
      let [count, survivor] = [0, undefined];
      frr.onWrite = (command) => {
        if (!survivor && !isHeading(command) && count++ === kills)
          cpSync(data, (survivor = temporaryFolder()), { recursive: true });
        // FRR hears no more of it, and the next agent gets the data as it was at that moment.
        return survivor && { status: 13, text: '' };
      };
      await mergeInto(agent, guarded);
      if (!survivor) break;
      await agent.stop();
      frr.onWrite = () => undefined;
      await agent.restart({ 'data.dir': (data = survivor) });
      expect([kills, await frr.allLines()]).toEqual([kills, lines]);
    }
    expect(kills).toBeGreaterThan(5);
  },
  180_000,
);

test('a failure with the status of a success is a failure', async () => {
  const { frr, agent } = await start();
  frr.onWrite = (command) => (command === 'distance 90' ? { status: 0, text: '% Failed to edit\n it.\n' } : undefined);
  expect(refusal(await mergeInto(agent, site))).toMatchObject({
    path: expect.stringContaining('ripv2'),
    message: expect.stringContaining('ripd refused "distance 90": Failed to edit it.'),
  });
});

test('a connection that breaks in a commit leaves nothing behind', async () => {
  const { frr, agent } = await start();
  frr.onWrite = (command, socket) => void (command.includes(secret) && socket.destroy());
  expect((await mergeInto(agent, site)).text).toContain('lost the connection');
  await eventually(() => frr.expectLines([]));
});

test('RIP starts after its authentication and passivity, and stops before them', async () => {
  const { frr, agent } = await start();
  const expectOrder = (...commands) => expect(frr.writes.filter((each) => commands.includes(each))).toEqual(commands);
  const wan = onWan({ ...keyed('k', 'cleartext'), passive: [null] });
  await succeeding(mergeInto(agent, withInstances(instance('ripv2', wan))));
  const [key, mode] = ['ip rip authentication string', 'ip rip authentication mode'];
  expectOrder(`${key} k`, `${mode} text`, 'passive-interface wan', 'network wan');
  await succeeding(replaceIn(agent, withInstances()));
  expectOrder('no network wan', `no ${mode}`, `no ${key}`, 'no passive-interface wan');
});

test('a restart of the agent writes nothing, and one of ripd writes only to ripd', async () => {
  const { frr, agent } = await start();
  await succeeding(mergeInto(agent, site));
  frr.writes = [];
  await agent.restart();
  expect(frr.writes).toEqual([]);
  await frr.kill('ripd');
  await frr.start('ripd');
  await eventually(() => frr.expectLines(siteLines));
  expect(frr.writes).not.toContain('router ripng');
});

test('what somebody else adds to an instance is deleted if the settings say so', async () => {
  const { frr, agent } = await start({ 'reconcile.foreign': 'delete' });
  const document = withInstances(instance('ripv2', { distance: 120 }));
  document['ietf-interfaces:interfaces'].interface.push(hostInterface('lo', 'softwareLoopback'));
  await succeeding(replaceIn(agent, document));
  await expectInStep(agent);
  const lines = await frr.allLines();
  await frr.configure('ripd', 'router rip', 'distance 7', 'network wan', 'neighbor 192.0.2.7');
  await agent.get(Reconciler).reconcile();
  await frr.expectLines(lines);
});

test('without FRR the agent starts and says so, and adopts what comes later', async () => {
  const { frr, agent } = await start({}, []);
  const down = expect.stringContaining('there is no such socket');
  expect(await connectionsOf(agent)).toEqual({ zebra: down, ripd: down, ripngd: down });
  expect((await agent.restconf.get('/data')).status).toBe(200);
  expect(refusal(await mergeInto(agent, site)).message).toMatch(/rip(ng)?d is not connected/);

  await frr.start('ripd');
  await frr.configure('ripd', 'router rip', 'network wan');
  for (const daemon of ['ripngd', 'zebra']) await frr.start(daemon);
  await eventually(async () => {
    const { json } = await agent.restconf.get('/data?content=config');
    expect(json['ietf-restconf:data']).toMatchObject({
      'ietf-interfaces:interfaces': { interface: [hostInterface('lan'), { name: 'lo' }, hostInterface('wan')] },
      'ietf-routing:routing': {
        'control-plane-protocols': { 'control-plane-protocol': [instance('ripv2', onWan(), 'default')] },
      },
    });
  });
});

test('an agent that starts before FRR restores its configuration daemon by daemon', async () => {
  const { frr, agent } = await start();
  await succeeding(mergeInto(agent, site));
  for (const daemon of daemons) await frr.kill(daemon);
  await agent.restart();
  await frr.start('ripd');
  await eventually(async () => expect(await frr.lines('ripd')).toContain('router rip: neighbor 192.0.2.9'));
  for (const daemon of ['ripngd', 'zebra']) await frr.start(daemon);
  await eventually(() => frr.expectLines(siteLines));
});

test('a daemon that is turned off is not shown as down, and its protocol is refused', async () => {
  const { agent } = await start({ 'frr-rip.ripngd': false }, ['zebra', 'ripd']);
  expect(await connectionsOf(agent)).toEqual({ zebra: 'up', ripd: 'up' });
  await succeeding(mergeInto(agent, withInstances(instance('ripv2', onWan()))));
  await expectInStep(agent);
  await succeeding(clearRoutes(agent));
  expect((await stateAt(agent, 'ietf-routing:routing'))['control-plane-protocols']).toMatchObject({
    'control-plane-protocol': [{ type: 'ietf-rip:ripv2' }, { name: 'direct' }],
  });
  expect(refusal(await mergeInto(agent, site)).message).toContain('turned off by the setting frr-rip.ripngd');
});

test('an FRR that is configured through mgmtd is shown as down, with the reason', async () => {
  const frr = await StandIn.start();
  frr.shown['show version'] = 'FRRouting 10.3 (host) on Linux.\n';
  expect((await connectionsOf(await frr.startAgent())).ripd).toContain('FRR 10.3 is configured through mgmtd');
});
