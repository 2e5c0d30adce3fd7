import { type ReplyOf, Retval } from '@yangcomb/vpp';
import { afPacketCreateV3, afPacketDelete, afPacketDump, AfPacketMode } from '@yangcomb/vpp/api';
import type { Feature } from '../../feature.ts';
import { randomMacAddress } from '../../state/mac-address.ts';
import { refusal, Registry } from './registry.ts';

/** The interfaces that the simulator's Linux has. */
const linuxInterfaces = /^(lo|v?eth\d+)$/;

export const afPacket: Feature = (handle, { interfaces, tables }) => {
  const sockets = new Registry<ReplyOf<typeof afPacketDump>>(interfaces, tables);

  handle.call(afPacketCreateV3, ({ mode, hostIfName, hwAddr, useRandomHwAddr }) => {
    if (mode !== AfPacketMode.ethernet && mode !== AfPacketMode.ip) return refusal(Retval.INVALID_VALUE);
    if (sockets.get(hostIfName)) return refusal(Retval.IF_ALREADY_EXISTS);
    if (!linuxInterfaces.test(hostIfName)) return refusal(Retval.INVALID_INTERFACE);
    const macAddress = useRandomHwAddr ? randomMacAddress() : hwAddr;
    const port = interfaces.add({
      name: `host-${hostIfName}`,
      deviceType: 'af-packet',
      macAddress: mode === AfPacketMode.ethernet ? macAddress : undefined,
      hasLink: true,
      startsLinked: true,
      canChangeLinkMtu: true,
      floodClass: 'normal',
    });
    return sockets.add({ key: hostIfName, port, details: { swIfIndex: port.index, hostIfName } });
  });

  handle.call(afPacketDelete, ({ hostIfName }) => {
    const socket = sockets.get(hostIfName);
    return socket ? sockets.delete(socket) : refusal(Retval.SYSCALL_ERROR_1);
  });

  handle.dump(afPacketDump, () => sockets.dump());
};
