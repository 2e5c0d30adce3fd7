import { type ReplyOf, Retval } from '@yangcomb/vpp';
import { createVhostUserIfV2, deleteVhostUserIf, swInterfaceVhostUserDump } from '@yangcomb/vpp/api';
import { constants } from 'node:os';
import type { Feature } from '../../feature.ts';
import { unspecified } from '../../state/interfaces.ts';
import { randomMacAddress } from '../../state/mac-address.ts';
import { refusal, Registry } from './registry.ts';

/** It makes no socket, and no virtual machine ever answers. */
export const vhostUser: Feature = (handle, { interfaces, tables }) => {
  const users = new Registry<Partial<ReplyOf<typeof swInterfaceVhostUserDump>>>(interfaces, tables);

  handle.call(createVhostUserIfV2, ({ sockFilename, isServer, renumber, customDevInstance, ...request }) => {
    if (sockFilename === '') return refusal(Retval.INVALID_ARGUMENT);
    if (users.get(sockFilename)) return refusal(Retval.IF_ALREADY_EXISTS);
    // VPP does not mind if two have the same number.
    const instance = renumber && customDevInstance !== unspecified ? customDevInstance : users.nextSlot;
    const port = interfaces.add({
      name: `VirtualEthernet0/0/${instance | 0}`,
      deviceType: 'vhost-user',
      macAddress: request.useCustomMac ? request.macAddress : randomMacAddress(),
      hasLink: false,
      canChangeLinkMtu: false,
      floodClass: 'normal',
    });
    port.tag = request.tag;
    const sockErrno = isServer ? 0 : constants.errno.ENOENT;
    const details = { swIfIndex: port.index, interfaceName: port.name, isServer, sockFilename, sockErrno };
    return users.add({ key: sockFilename, port, details });
  });

  handle.call(deleteVhostUserIf, ({ swIfIndex }) => users.deleteAt(swIfIndex));

  handle.dump(swInterfaceVhostUserDump, ({ swIfIndex }) => users.dump(swIfIndex));
};
