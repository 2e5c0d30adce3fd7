import { expect, test } from '@jest/globals';
import { Reconciler } from '@yangcomb/core/host';
import * as api from '@yangcomb/vpp/api';
import { configurationOf, expectInStep, succeeding } from '../../../test/support/lifecycle.ts';
import { refusal } from '../../../test/support/vpp.ts';
import { port, start } from './support/agent.ts';
import { acl, aclPath, attached, attachmentPath, drop } from './support/site.ts';

const theirRule = { isPermit: 1, proto: 17, srcportOrIcmptypeLast: 65535, dstportOrIcmpcodeLast: 65535 };

async function addTheirs({ client }, rule = theirRule) {
  return (await client.call(api.aclAddReplace, { aclIndex: 0xffffffff, tag: 'theirs', r: [rule] })).aclIndex;
}

/** Somebody else has put an ACL on the egress of our interface. */
async function shared() {
  const network = await start();
  const { vpp, merge } = network;
  await merge([acl('a')], [], [port('lo')]);
  const aclIndex = await addTheirs(vpp);
  const { swIfIndex } = (await vpp.state()).interfaces.find(({ tag }) => tag === 'yc:lo');
  await vpp.client.call(api.aclInterfaceSetAclList, { swIfIndex, acls: [aclIndex] });
  return { ...network, swIfIndex, aclIndex, theirs: `acl-${aclIndex}` };
}

test("somebody else's direction is shown, and stays through all that happens to ours", async () => {
  const { vpp, agent, merge, lists, operational, writesOf, theirs } = await shared();
  await merge([], [attached('lo', ['a'])]);
  expect(await lists()).toEqual({ lo: [['a'], ['theirs']] });
  const state = await operational();
  expect(state.acl.find(({ name }) => name === theirs).aces.ace).toMatchObject([
    { matches: { ipv4: { protocol: 17 } } },
  ]);
  expect(state['attachment-points'].interface).toEqual([attached('lo', ['a'], [theirs])]);
  const single = await agent.restconf.get(attachmentPath('lo').replace('/data', '/ds/ietf-datastores:operational'));
  expect(Object.values(single.json)).toEqual([state['attachment-points'].interface]);

  expect(await writesOf(() => vpp.restartAgent(agent))).toEqual([]);
  await succeeding(agent.restconf.delete(attachmentPath('lo')));
  expect(await lists()).toEqual({ lo: [[], ['theirs']] });
});

test('their direction and their name cannot be taken, nor an ACL deleted that they use', async () => {
  const { vpp, agent, send, swIfIndex, theirs } = await shared();
  await agent.get(Reconciler).reconcile();
  const ours = (await vpp.state()).acls.find(({ tag }) => tag === 'yc:a').aclIndex;
  expect(refusal(await send([], [attached('lo', [], ['a'])])).tag).toBe('in-use');
  expect(refusal(await send([acl(theirs)])).tag).toBe('in-use');
  await vpp.client.call(api.aclInterfaceSetAclList, { swIfIndex, acls: [ours] });
  expect(refusal(await agent.restconf.delete(aclPath('a'))).tag).toBe('in-use');
});

test('an ACL that they put into our direction is drift', async () => {
  const { vpp, agent, merge, lists, swIfIndex, aclIndex } = await shared();
  await merge([], [attached('lo', ['a'])]);
  const [{ acls }] = (await vpp.state()).attachments;
  await vpp.client.call(api.aclInterfaceSetAclList, { swIfIndex, nInput: 2, acls: [aclIndex, ...acls] });
  await agent.get(Reconciler).reconcile();
  expect(await lists()).toEqual({ lo: [['a'], ['theirs']] });
});

test('an agent that is killed beside them removes only its own', async () => {
  const { vpp, agent, send } = await shared();
  const before = await vpp.state();
  const commit = () => send([acl('b')], [attached('lo', ['b']), attached('other', ['a'])], [port('other')]);
  let count = 1;
  while (await vpp.killAgent(agent, count++, commit)) expect(await vpp.state()).toEqual(before);
  expect(count).toBeGreaterThan(5);
});

test('an index that has gone to their ACL is not written to', async () => {
  const { vpp, agent, send, merge } = await start();
  await merge([acl('a')]);
  await vpp.client.call(api.aclDel, (await vpp.state()).acls[0]);
  await addTheirs(vpp);
  const before = await vpp.state();
  expect(refusal(await send([acl('a', [drop()])])).message).toContain('no longer has the ACL');
  await succeeding(agent.restconf.delete(aclPath('a')));
  expect(await vpp.state()).toEqual(before);
});

test('the first start adopts the ACLs that the model can describe', async () => {
  let name;
  const { vpp, agent, merge } = await start(async (vpp) => {
    name = `acl-${await addTheirs(vpp)}`;
    await addTheirs(vpp, { ...theirRule, proto: 132, dstportOrIcmpcodeFirst: 9 });
  });
  expect((await configurationOf(agent))['ietf-access-control-list:acls'].acl).toMatchObject([{ name }]);
  await expectInStep(agent);
  await merge([acl(name, [drop()])]);
  expect((await vpp.state()).acls).toContainEqual(
    expect.objectContaining({ tag: 'theirs', r: [expect.objectContaining({ isPermit: 0 })] }),
  );
  await vpp.restartAgent(agent);
  await expectInStep(agent);
});

test('an ACL with a name too long for its tag is not taken for a foreign one when a killed commit has changed it', async () => {
  const { vpp, agent, send, merge } = await start();
  const name = 'x'.repeat(64);
  await merge([acl(name)], [], [port('lo')]);
  const before = await vpp.state();
  expect(await vpp.killAgent(agent, 2, () => send([acl(name, [drop()])], [attached('lo', [name])]))).toBe(true);
  expect(await vpp.state()).toEqual(before);
});
