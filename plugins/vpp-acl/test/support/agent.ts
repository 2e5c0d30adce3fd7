import { vppInterfaces } from '@yangcomb/vpp-interfaces';
import { mergeInto, replaceIn, succeeding } from '../../../../test/support/lifecycle.ts';
import { TestVpp } from '../../../../test/support/vpp.ts';
import { vppAcl } from '../../src/index.ts';
import { withAcls } from './site.ts';

export const plugins = [vppInterfaces, vppAcl];

export const port = (name, more) => ({ name, type: 'v3po:loopback', ...more });

const untagged = (tag) => tag.replace(/^yc:/, '');

export async function start(prepare) {
  const vpp = await TestVpp.start();
  await prepare?.(vpp);
  const agent = await vpp.startAgent(plugins);
  const send = (...parts) => mergeInto(agent, withAcls(...parts));
  return {
    vpp,
    agent,
    send,
    merge: (...parts) => succeeding(send(...parts)),
    replace: (...parts) => succeeding(replaceIn(agent, withAcls(...parts))),
    operational: async () =>
      (await agent.restconf.get('/ds/ietf-datastores:operational/ietf-access-control-list:acls')).json[
        'ietf-access-control-list:acls'
      ],

    /** The writes that VPP gets from `action`. */
    async writesOf(action) {
      vpp.proxy.requests = [];
      await action();
      return vpp.proxy.writes;
    },

    /** What VPP has: by the tags of interfaces, those of their ingress and egress ACLs. */
    async lists() {
      const { interfaces, acls, attachments } = await vpp.state();
      const tagIn = (all, key, index) => untagged(all.find((each) => each[key] === index).tag);
      const entries = attachments.map(({ swIfIndex, nInput, acls: indexes }) => {
        const tags = indexes.map((index) => tagIn(acls, 'aclIndex', index));
        return [tagIn(interfaces, 'swIfIndex', swIfIndex), [tags.slice(0, nInput), tags.slice(nInput)]];
      });
      return Object.fromEntries(entries);
    },
  };
}
