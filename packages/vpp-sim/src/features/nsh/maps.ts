import type { ReplyOf } from '@yangcomb/vpp';
import { nshAddDelMap, nshMapDump } from '@yangcomb/vpp/api';
import type { Feature } from '../../feature.ts';
import type { Interface } from '../../state/interfaces.ts';
import { absent, present, Table } from './table.ts';

type Details = Omit<ReplyOf<typeof nshMapDump>, 'mapIndex'>;

/** The next nodes that encapsulate in VXLAN. */
const proxyNodes = [4, 5];

export const maps: Feature = (handle, { interfaces }) => {
  const table = new Table<{ details: Details; port: Interface }>();
  const proxies = new Set<string>();
  /** VPP never deletes a map's interface. It sets it down, and gives it to the next map under the same name. */
  const spares: Interface[] = [];

  function create(details: Details, index: number): { details: Details; port: Interface } {
    const device = { name: `nsh_tunnel${index}`, deviceType: 'NSH', hasLink: true, canChangeLinkMtu: false };
    const port = spares.pop() ?? interfaces.add({ ...device, floodClass: 'normal' });
    interfaces.setAdminUp(port, true);
    return { details, port };
  }

  function retire({ port }: { port: Interface }): void {
    interfaces.setAdminUp(port, false);
    spares.push(port);
  }

  function writeProxy({ nextNode, swIfIndex, nspNsi }: Details, isAdd: boolean): number {
    const key = `${nextNode} ${swIfIndex}`;
    if (!isAdd) return proxies.delete(key) ? 0 : absent;
    if (proxies.has(key) || nspNsi % 256 === 0) return present;
    proxies.add(key);
    return 0;
  }

  handle.call(nshAddDelMap, ({ isAdd, ...details }) => {
    const { nspNsi, nextNode } = details;
    const { retval, index } = isAdd ? table.add(nspNsi, (at) => create(details, at)) : table.delete(nspNsi, retire);
    // The proxy's outcome replaces the map's.
    return { retval: proxyNodes.includes(nextNode) ? writeProxy(details, isAdd) : retval, mapIndex: index };
  });

  handle.dump(nshMapDump, ({ mapIndex }) => table.dump(mapIndex).map(({ details }) => details));
};
