import { describe, expect, test } from '@jest/globals';
import { configurationOf, expectInStep, mergeInto, replaceIn, succeeding } from '../../../../test/support/lifecycle.ts';
import { temporaryFolder } from '../../../../test/support/temporary.ts';
import { refusal, replay } from '../../../../test/support/vpp.ts';
import { eventually } from './frr.ts';
import { connectionsOf, hostInterface, instance, instancePath, keyed, neighbors, onWan, passive } from './site.ts';
import { protocolsPath, ripState, site, siteLines, siteNamed, timers, under, withInstances } from './site.ts';

const headings = { ripv2: 'router rip', ripng: 'router ripng' };

/** What an instance has on wan when nothing is set. The timers are the model's defaults, which are not FRR's. */
const bareLines = (type) => [
  headings[type],
  ...under(headings[type], 'network wan', 'timers basic 30 180 60', ...(type === 'ripv2' ? ['version 2'] : [])),
];

/** Each row: a name, the content of `rip`, the lines under the instance, and those under the interface. */
const commonLeaves = (protocol) => [
  ['originate-default-route', { 'originate-default-route': { enabled: true } }, ['default-information originate']],
  ['default-metric', { 'default-metric': 16 }, ['default-metric 16']],
  ['timers', timers(5, 15, 20), ['timers basic 5 15 5']],
  ['the longest timers', timers(10000, 30000, 32767), ['timers basic 10000 30000 2767']],
  ['connected', { redistribute: { connected: {} } }, ['redistribute connected']],
  ['static', { redistribute: { static: {} } }, ['redistribute static']],
  [
    'metrics and policies',
    {
      redistribute: { connected: { metric: 1, 'route-policy': 'metric' }, static: { metric: 0, 'route-policy': 'b' } },
    },
    ['redistribute connected metric 1 route-map metric', 'redistribute static metric 0 route-map b'],
  ],
  [
    'default-metric for connected',
    { 'default-metric': 4, redistribute: { connected: {} } },
    ['default-metric 4', 'redistribute connected metric 4'],
  ],
  ['passive', onWan(passive), ['passive-interface wan']],
  ['no split horizon', onWan({ 'split-horizon': 'disabled' }), [], [`no ${protocol} split-horizon`]],
  ['poison-reverse', onWan({ 'split-horizon': 'poison-reverse' }), [], [`${protocol} split-horizon poisoned-reverse`]],
];

const authentication = (mode, key) => [`ip rip authentication mode ${mode}`, `ip rip authentication string ${key}`];

const leaves = {
  ripv2: [
    ...commonLeaves('ip rip'),
    ['distance', { distance: 255 }, ['distance 255']],
    ['neighbors', onWan(neighbors('192.0.2.7', '198.51.100.1')), ['neighbor 192.0.2.7', 'neighbor 198.51.100.1']],
    ['md5', onWan(keyed('0123456789abcdef')), [], authentication('md5 auth-length rfc', '0123456789abcdef')],
    ['cleartext', onWan(keyed('!#|?%n\'"\\$(;', 'cleartext')), [], authentication('text', '!#|?%n\'"\\$(;')],
  ],
  ripng: [...commonLeaves('ipv6 ripng'), ['the shortest timers', timers(1, 3, 4), ['timers basic 1 3 1']]],
};

const configuredInstances = async (agent) =>
  (await agent.restconf.get(`/data/${protocolsPath}?content=config`)).json?.['ietf-routing:control-plane-protocols']?.[
    'control-plane-protocol'
  ];

/** What holds for the stand-in and for the real daemons alike. */
export function testConfiguration(Frr) {
  async function start(prepare) {
    const frr = await Frr.start();
    await prepare?.(frr);
    const agent = await frr.startAgent();
    const send = (...instances) => replaceIn(agent, withInstances(...instances));
    return { frr, agent, send, replace: (...instances) => succeeding(send(...instances)) };
  }

  describe('configuration', () => {
    test.each(['ripv2', 'ripng'])('each leaf of %s is written, read back and removed', async (type) => {
      const { frr, agent, replace } = await start();
      for (const [name, rip, inRouter, inInterface = []] of leaves[type]) {
        await replace(instance(type, { ...onWan(), ...rip }));
        const kept = bareLines(type).filter((line) => !(rip.timers && line.includes('timers')));
        const lines = [...kept, ...under(headings[type], ...inRouter), ...under('interface wan', ...inInterface)];
        expect([name, await frr.allLines()]).toEqual([name, lines.sort()]);
        const { interfaces = [{}], ...global } = rip;
        const shown = JSON.parse(JSON.stringify(interfaces, (key, value) => (key === 'key' ? undefined : value)));
        expect(await ripState(agent, type)).toMatchObject({ ...global, interfaces: { interface: shown } });
        await expectInStep(agent);
        await replace(instance(type, onWan()));
        expect([name, await frr.allLines()]).toEqual([name, bareLines(type).sort()]);
      }
    });

    test("an instance with nothing in it has the model's defaults", async () => {
      const { frr, agent, replace } = await start();
      await replace({ type: 'ietf-rip:ripv2', name: 'any name\nat all' });
      await frr.expectLines(bareLines('ripv2').filter((line) => !line.includes('network')));
      await expectInStep(agent);
    });

    test('one commit makes all of it, and one removes it', async () => {
      const { frr, agent, replace } = await start();
      await succeeding(mergeInto(agent, site));
      await frr.expectLines(siteLines);
      await expectInStep(agent);
      await replace();
      await frr.expectLines([]);
      await expectInStep(agent);
    });

    test('one commit renames an instance, and one moves a neighbour', async () => {
      const { frr, agent, replace } = await start();
      await succeeding(mergeInto(agent, site));
      await succeeding(replaceIn(agent, siteNamed('other')));
      await frr.expectLines(siteLines);
      const interfaces = [{ interface: 'lan', ...neighbors('192.0.2.9') }, { interface: 'wan' }];
      await replace(instance('ripv2', { interfaces }, 'other'));
      await frr.expectLines([...bareLines('ripv2'), ...under('router rip', 'network lan', 'neighbor 192.0.2.9')]);
      await expectInStep(agent);
    });

    test('an interface can be configured before the host has it, but not with a wrong type', async () => {
      const { frr, agent } = await start();
      const names = ['1.2.3.4', 'Default', 'a_.+@-', 'vrf'];
      const merge = (...entries) => mergeInto(agent, { 'ietf-interfaces:interfaces': { interface: entries } });
      await succeeding(merge(...names.map((name) => hostInterface(name))));
      const interfaces = names.map((name) => ({ interface: name, ...passive, 'split-horizon': 'disabled' }));
      await succeeding(
        mergeInto(agent, withInstances(...['ripv2', 'ripng'].map((type) => instance(type, { interfaces })))),
      );
      expect((await frr.allLines()).filter((line) => line.includes('passive'))).toHaveLength(8);
      await expectInStep(agent);
      expect((await ripState(agent, 'ripv2')).interfaces.interface).toMatchObject(
        interfaces.map((entry) => ({ ...entry, 'oper-status': 'down', 'valid-address': false })),
      );
      expect(refusal(await merge(hostInterface('lo'))).message).toContain('iana-if-type:softwareLoopback');
    });

    test('the Postman collection works', async () => {
      const { frr, agent } = await start();
      await replay(new URL('../../postman_collection.json', import.meta.url), agent);
      await frr.expectLines([]);
    });
  });

  describe('reconcile', () => {
    test.each(['ripd', 'ripngd', 'zebra'])('all is as before after %s was killed', async (daemon) => {
      const { frr, agent } = await start();
      await succeeding(mergeInto(agent, site));
      await frr.kill(daemon);
      await eventually(async () => expect((await connectionsOf(agent))[daemon]).not.toBe('up'));
      await frr.start(daemon);
      await eventually(() => expectInStep(agent));
      await frr.expectLines(siteLines);
    });

    test('a daemon that comes back with an older configuration is brought up to date', async () => {
      const { frr, agent } = await start();
      await succeeding(mergeInto(agent, site));
      await frr.configure('ripd', 'router rip', 'no network lan', 'distance 7', 'no redistribute static');
      await frr.configure('ripd', 'interface wan', 'ip rip authentication string old');
      await frr.configure('ripngd', 'router ripng', 'no timers basic', 'no passive-interface lan');
      await agent.restart();
      await frr.expectLines(siteLines);
    });

    test("the model's defaults come back where nothing is configured", async () => {
      const { frr, agent, replace } = await start();
      await replace(instance('ripv2', onWan()));
      await frr.configure('ripd', 'router rip', 'no timers basic', 'default-metric 5');
      await agent.restart();
      await frr.expectLines(bareLines('ripv2'));
    });

    test('values that the agent would refuse can be replaced', async () => {
      const { frr, agent } = await start();
      await succeeding(mergeInto(agent, site));
      await frr.configure('ripd', 'router rip', 'redistribute static route-map a:b');
      await frr.configure('ripd', 'interface wan', 'ip rip authentication string clé');
      await agent.restart();
      await frr.expectLines(siteLines);
    });
  });

  describe('adoption', () => {
    test('without its store, the agent adopts all of it', async () => {
      const { frr, agent } = await start();
      await succeeding(mergeInto(agent, siteNamed('default')));
      const wanted = await configurationOf(agent);
      await agent.restart({ 'data.dir': temporaryFolder() });
      expect(await configurationOf(agent)).toEqual(wanted);
      await frr.expectLines(siteLines);
      await expectInStep(agent);
    });

    test("an operator's set-up is adopted as it is, and what the model lacks stays", async () => {
      let lines;
      const { frr, agent } = await start(async (frr) => {
        const router = ['network 192.0.2.0/24', 'network lan', 'redistribute connected', 'redistribute kernel'];
        await frr.configure('ripd', 'router rip', ...router, 'passive-interface default', 'no passive-interface wan');
        await frr.configure(
          'ripd',
          'interface wan',
          'ip rip authentication mode md5',
          'ip rip authentication string k',
        );
        lines = await frr.allLines();
      });
      const interfaces = [
        { interface: 'lan', ...passive },
        { interface: 'wan', ...keyed('k') },
      ];
      expect(await configuredInstances(agent)).toEqual([
        instance('ripv2', { redistribute: { connected: {} }, ...timers(30, 180, 300), interfaces }, 'default'),
      ]);
      await expectInStep(agent);
      await agent.restart();
      await frr.expectLines(lines);

      const path = `/data/${instancePath('ripv2', 'default')}`;
      const remove = async (rest) => refusal(await agent.restconf.delete(path + rest));
      expect(await remove('/ietf-rip:rip/interfaces/interface=wan')).toMatchObject({
        tag: 'in-use',
        message: expect.stringContaining('"network 192.0.2.0/24" keeps RIP on'),
      });
      await frr.configure('ripd', 'router rip', 'network wan', 'no network 192.0.2.0/24');
      lines = await frr.allLines();
      expect(await remove('')).toMatchObject({
        tag: 'in-use',
        message: expect.stringContaining('redistribute kernel'),
      });
      await frr.expectLines(lines);
    });

    test('an instance that turns up later is taken over by configuring one', async () => {
      const { frr, agent, replace } = await start();
      await frr.configure('ripd', 'router rip', 'distance 9', 'network wan');
      await agent.restart();
      expect(await configuredInstances(agent)).toBeUndefined();
      expect(await ripState(agent, 'ripv2', 'default')).toMatchObject({ distance: 9 });
      await replace(instance('ripv2', onWan()));
      await frr.expectLines(bareLines('ripv2'));
    });

    test('RIP version 1 is left alone', async () => {
      const { frr, agent, send } = await start((frr) => frr.configure('ripd', 'router rip', 'version 1'));
      expect(await configuredInstances(agent)).toBeUndefined();
      expect(refusal(await send(instance('ripv2')))).toMatchObject({ tag: 'in-use' });
      await frr.expectLines(['router rip', 'router rip: version 1']);
    });

    test('a key chain is not replaced by a key', async () => {
      const chain = ['ip rip authentication mode md5', 'ip rip authentication key-chain mine'];
      const { frr, send, replace } = await start((frr) => frr.configure('ripd', 'interface wan', ...chain));
      expect(refusal(await send(instance('ripv2', onWan(keyed('k'))))).message).toContain('key chain');
      await replace(instance('ripv2', onWan()));
      await frr.expectLines([...bareLines('ripv2'), ...under('interface wan', ...chain)]);
    });
  });
}
