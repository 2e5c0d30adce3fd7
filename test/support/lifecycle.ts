import { expect, test } from '@jest/globals';
import { definePlugin } from '@yangcomb/core';
import { Reconciler } from '@yangcomb/core/host';
import { Retval } from '@yangcomb/vpp';
import { temporaryFolder } from './temporary.ts';
import { TestVpp } from './vpp.ts';

/** With the defaults, since VPP cannot tell one from the same value, set. */
export const configurationOf = async (agent) =>
  (await agent.restconf.get('/data?content=config&with-defaults=report-all')).json['ietf-restconf:data'];

export const mergeInto = (agent, data) => agent.restconf.patch('/data', { 'ietf-restconf:data': data });

export const replaceIn = (agent, data) => agent.restconf.put('/data', { 'ietf-restconf:data': data });

export const succeeding = async (request) => expect(await request).toMatchObject({ text: '', status: 204 });

export async function expectInStep(agent) {
  const { steps, problems } = await agent.get(Reconciler).check();
  expect([...steps.map(({ kind, path }) => `${kind} ${path}`), ...problems.map((each) => each.describe())]).toEqual([]);
}

/** A plugin that fails each commit once all of it is written. */
function vetoing(onVeto) {
  class Veto {
    commit() {
      onVeto();
      throw new Error('vetoed');
    }
  }
  return definePlugin({ name: 'veto', transactionHooks: [Veto] });
}

/** For the tests that make one commit for each write. */
const timeoutMs = 600_000;

/**
 * What every plugin owes its configuration. `site` is an RFC 7951 document, and `adopted` is what VPP can tell of it.
 * `local0` is in neither. `lasting` takes from VPP's state what it never gives up. A fault strikes at every
 * `stride`th write.
 */
export function testLifecycle(plugins, site, adopted = site, lasting = (state) => state, stride = 1) {
  async function start(...more) {
    const vpp = await TestVpp.start();
    const agent = await vpp.startAgent([...plugins, ...more]);
    const [empty, bare] = [
      lasting(await vpp.state()),
      (await agent.restconf.get('/data?content=config')).json['ietf-restconf:data'],
    ];
    return { vpp, agent, empty, bare };
  }

  test('one commit makes all of it, and one removes it', async () => {
    const { vpp, agent, empty, bare } = await start();
    await succeeding(mergeInto(agent, site));
    await expectInStep(agent);
    await succeeding(replaceIn(agent, bare));
    expect(lasting(await vpp.state())).toEqual(empty);
  });

  test('a restart of the agent writes nothing, and one of VPP gets everything back', async () => {
    const { vpp, agent } = await start();
    await succeeding(mergeInto(agent, site));
    const { length } = vpp.proxy.writes;
    await vpp.restartAgent(agent);
    expect(vpp.proxy.writes.slice(length)).toEqual([]);
    expect((await vpp.restart(agent)).problems).toEqual([]);
    await expectInStep(agent);
  });

  test('without its store, the agent adopts it', async () => {
    const { vpp, agent, bare } = await start();
    await succeeding(mergeInto(agent, adopted));
    const wanted = await configurationOf(agent);
    await succeeding(replaceIn(agent, bare));
    await succeeding(mergeInto(agent, site));
    await agent.stop();
    expect(await configurationOf(await vpp.startAgent(plugins, { 'data.dir': temporaryFolder() }))).toEqual(wanted);
  });

  test(
    'whichever write VPP refuses, nothing stays',
    async () => {
      const { vpp, agent, empty } = await start();
      let count = 1;
      vpp.proxy.onWrite = (_name, number) => (number === count ? Retval.UNSPECIFIED : undefined);
      for (;;) {
        vpp.proxy.requests = [];
        const reply = await mergeInto(agent, site);
        if (vpp.proxy.writes.length < count) {
          await succeeding(reply);
          break;
        }
        expect([count, lasting(await vpp.state())]).toEqual([count, empty]);
        count += stride;
      }
      expect(count).toBeGreaterThan(1);
    },
    timeoutMs,
  );

  test(
    'whichever write of an undo VPP refuses, the reconcile leaves nothing',
    async () => {
      let count = 1;
      let isRefused = true;
      const { vpp, agent, empty } = await start(
        vetoing(() => {
          vpp.proxy.requests = [];
          vpp.proxy.onWrite = (_name, number) => {
            if (number !== count || isRefused) return undefined;
            isRefused = true;
            return Retval.UNSPECIFIED;
          };
        }),
      );
      for (; isRefused; count += stride) {
        isRefused = false;
        expect((await mergeInto(agent, site)).text).toContain('vetoed');
        vpp.proxy.onWrite = () => undefined;
        expect((await agent.get(Reconciler).reconcile()).problems).toEqual([]);
        expect([count, lasting(await vpp.state())]).toEqual([count, empty]);
      }
      expect(count).toBeGreaterThan(1 + stride);
    },
    timeoutMs,
  );

  test(
    'wherever the agent is killed, nothing stays',
    async () => {
      const { vpp, agent, empty } = await start();
      let count = 1;
      while (await vpp.killAgent(agent, count, () => mergeInto(agent, site))) {
        expect([count, lasting(await vpp.state())]).toEqual([count, empty]);
        count += stride;
      }
      expect(count).toBeGreaterThan(1);
    },
    timeoutMs,
  );
}
