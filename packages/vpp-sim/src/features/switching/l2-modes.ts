import { Retval } from '@yangcomb/vpp';
import { L2PortType, l2XconnectDump, swInterfaceSetL2Bridge, swInterfaceSetL2Xconnect } from '@yangcomb/vpp/api';
import type { Feature } from '../../feature.ts';
import { maxId } from '../../state/bridge-domains.ts';
import type { Interface } from '../../state/interfaces.ts';

/** An interface routes, or is bridged, or is cross-connected. */
export const l2Modes: Feature = (handle, { interfaces, bridgeDomains: domains }) => {
  /** To an index, since a cross-connect outlives its peer. */
  const peers = new Map<Interface, number>();

  function detach(port: Interface): void {
    domains.leave(port);
    peers.delete(port);
  }

  function route(port: Interface): void {
    detach(port);
    port.rewrite = undefined;
  }

  interfaces.on('macChanged', (port, former) => domains.followMac(port, former));

  interfaces.on('deleted', (port) => {
    // VPP does not look whether the peer is cross-connected in return.
    const peer = interfaces.get(peers.get(port) ?? port.index);
    if (peer) route(peer);
    route(port);
  });

  handle.call(swInterfaceSetL2Bridge, ({ rxSwIfIndex, bdId, portType, shg, enable }) => {
    const port = interfaces.get(rxSwIfIndex);
    if (!port) return { retval: Retval.INVALID_SW_IF_INDEX };
    if (portType > L2PortType.uuFwd) return { retval: Retval.INVALID_VALUE };
    if (enable && bdId > maxId) return { retval: Retval.BD_ID_EXCEED_MAX };
    (enable ? detach : route)(port);
    const isDone = !enable || domains.join(port, domains.get(bdId) ?? domains.add(bdId), portType, shg);
    return isDone ? {} : { retval: Retval.BD_ALREADY_HAS_BVI };
  });

  handle.call(swInterfaceSetL2Xconnect, ({ rxSwIfIndex, txSwIfIndex, enable }) => {
    const port = interfaces.get(rxSwIfIndex);
    if (!port || (enable && !interfaces.get(txSwIfIndex))) return { retval: Retval.INVALID_SW_IF_INDEX };
    (enable ? detach : route)(port);
    if (enable) peers.set(port, txSwIfIndex);
    return {};
  });

  handle.dump(l2XconnectDump, () =>
    [...peers]
      .map(([{ index }, txSwIfIndex]) => ({ rxSwIfIndex: index, txSwIfIndex }))
      .sort((a, b) => a.rxSwIfIndex - b.rxSwIfIndex),
  );
};
