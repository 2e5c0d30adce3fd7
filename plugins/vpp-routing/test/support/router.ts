import { routing } from '@yangcomb/routing';
import * as api from '@yangcomb/vpp/api';
import { vppInterfaces } from '@yangcomb/vpp-interfaces';
import { mergeInto, succeeding } from '../../../../test/support/lifecycle.ts';
import { TestVpp } from '../../../../test/support/vpp.ts';
import { vppRouting } from '../../src/index.ts';
import { v4, v6, withInstances, withTables, withUplink } from './site.ts';

export const plugins = [vppInterfaces, routing, vppRouting];
export const none = 0xffffffff;
export const operational = (path) => path.replace('/data', '/ds/ietf-datastores:operational');

export const protocolsPath = '/data/ietf-routing:routing/control-plane-protocols';
export const instancePath = (name) => `${protocolsPath}/control-plane-protocol=ietf-routing:static,${name}`;
export const routePath = (name, prefix) =>
  `${instancePath(name)}/static-routes/${prefix.includes(':') ? `${v6}:ipv6` : `${v4}:ipv4`}/route=${encodeURIComponent(prefix)}`;

/** A path as `[interface] [address] [table N] [xWEIGHT]`, or as its type. */
function describe({ type, proto, swIfIndex, tableId, weight, nh }) {
  if (type !== api.FibPathType.normal) return Object.keys(api.FibPathType)[type];
  const address = nh.address.ip6 !== '::' && (proto ? nh.address.ip6 : nh.address.ip4);
  const place = swIfIndex === none ? `table ${tableId}` : `if${swIfIndex}`;
  return [place, address, weight > 1 && `x${weight}`].filter(Boolean).join(' ');
}

/** An agent with the interface `uplink`, whose index is `uplink`, and the tables 7 and 8. */
export async function start(more = []) {
  const vpp = await TestVpp.start();
  const agent = await vpp.startAgent([...plugins, ...more]);
  await succeeding(mergeInto(agent, { ...withUplink(), ...withTables(7, 8) }));
  const indexOf = async (name) =>
    (await vpp.client.dump(api.swInterfaceDump)).find(({ tag }) => tag === `yc:${name}`).swIfIndex;
  vpp.proxy.requests = [];
  return {
    vpp,
    agent,
    indexOf,
    uplink: await indexOf('uplink'),
    send: (...instances) => mergeInto(agent, withInstances(...instances)),
    /** Those that were added through the API, by table and prefix. */
    routes: async () =>
      Object.fromEntries(
        (await vpp.state()).routes.map(({ tableId, prefix, paths }) => [
          `${tableId} ${prefix}`,
          paths.map(describe).join(', '),
        ]),
      ),
    /** Behind the agent's back. */
    add: (prefix, path, more) =>
      vpp.client.call(api.ipRouteAddDelV2, {
        route: { prefix, paths: [{ swIfIndex: none, type: api.FibPathType.drop, ...path }], ...more },
      }),
  };
}
