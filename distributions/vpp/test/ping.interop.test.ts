// Needs root, and a VPP at VPP_SOCKET that is a process of this host.
import { afterEach, expect, test } from '@jest/globals';
import { controlPing } from '@yangcomb/vpp/api';
import { execFileSync, spawnSync } from 'node:child_process';
import { accept, acl, attached, drop, withAcls } from '../../../plugins/vpp-acl/test/support/site.ts';
import { afPacket } from '../../../plugins/vpp-interfaces/test/support/devices.ts';
import { addressed, withTables } from '../../../plugins/vpp-interfaces/test/support/ip.ts';
import { instance, route, via, withInstances } from '../../../plugins/vpp-routing/test/support/site.ts';
import { mergeInto, replaceIn, succeeding } from '../../../test/support/lifecycle.ts';
import { TestVpp } from '../../../test/support/vpp.ts';
import { plugins } from '../src/plugins.ts';

const ip = (command) => execFileSync('ip', command.split(' '));

const namespaces = [];

afterEach(() => {
  for (const name of namespaces.splice(0)) ip(`netns delete ${name}`);
});

/** A namespace with the address `subnet`.2, on a link whose other end is in VPP's namespace under the same name. */
function addHost(side, subnet, vppPid) {
  const name = `yc${process.pid}${side}`;
  ip(`netns add ${name}`);
  namespaces.push(name);
  ip(`-n ${name} link add eth0 up type veth peer name ${name} netns ${vppPid}`);
  ip(`-n ${name} address add ${subnet}.2/24 dev eth0`);
  ip(`-n ${name} route add default via ${subnet}.1`);
  return name;
}

/** It tries several times, because VPP drops a packet for which it has to ask for a neighbour. */
function reaches(namespace, address) {
  const ping = `netns exec ${namespace} ping -c 1 -i 0.2 -w 3 ${address}`;
  const { stdout } = spawnSync('ip', ping.split(' '), { encoding: 'utf8' });
  expect(stdout).toContain('packets transmitted');
  return !stdout.includes(' 0 received');
}

(process.env.VPP_SOCKET ? test : test.skip)(
  'a ping crosses VPP by a static route, until an ACL denies it',
  async () => {
    const vpp = await TestVpp.start();
    const agent = await vpp.startAgent(plugins);
    const merge = (data) => succeeding(mergeInto(agent, data));
    const { vpePid } = await vpp.client.call(controlPing);
    const [west, east] = [addHost('west', '192.0.2', vpePid), addHost('east', '198.51.100', vpePid)];
    const [neighbour, behind] = ['198.51.100.2', '203.0.113.1'];
    ip(`-n ${east} address add ${behind}/32 dev eth0`);

    const links = [
      afPacket('west', { 'host-interface-name': west }, addressed('192.0.2.1/24')),
      afPacket('east', { 'host-interface-name': east }, addressed('198.51.100.1/24')),
    ];
    await merge(withTables([], links));
    expect([reaches(west, neighbour), reaches(west, behind)]).toEqual([true, false]);

    await merge(withInstances(instance('main', [route('203.0.113.0/24', via('east', neighbour))])));
    expect(reaches(west, behind)).toBe(true);

    const denial = drop({ ipv4: { 'destination-ipv4-network': `${behind}/32` }, icmp: { type: 8 } });
    await merge(withAcls([acl('guard', [denial, accept()])], [attached('west', ['guard'])]));
    expect([reaches(west, neighbour), reaches(west, behind)]).toEqual([true, false]);

    await succeeding(agent.restconf.delete('/data/ietf-access-control-list:acls'));
    expect(reaches(west, behind)).toBe(true);

    await succeeding(replaceIn(agent, {}));
    expect(reaches(west, neighbour)).toBe(false);
  },
);
