import { type ReplyOf, Retval } from '@yangcomb/vpp';
import { createLoopback, createLoopbackInstance, deleteLoopback } from '@yangcomb/vpp/api';
import type { Feature } from '../../feature.ts';
import { Bitmap } from '../../state/bitmap.ts';
import { CommandError, quoted } from '../../state/command.ts';
import { type Interface, unspecified } from '../../state/interfaces.ts';
import { macAddress } from '../../state/mac-address.ts';

const maxLoopbacks = 16_384;
const noMacAddress = macAddress(0, 0);

export const loopback: Feature = (handle, { interfaces, commands }) => {
  const used = new Bitmap();
  const instances = new Map<Interface, number>();

  function create(instance: number, requestedMac: string): ReplyOf<typeof createLoopback> {
    if (instance >= maxLoopbacks || used.has(instance)) {
      return { retval: Retval.INVALID_REGISTRATION, swIfIndex: unspecified };
    }
    const added = interfaces.add({
      name: `loop${instance}`,
      deviceType: 'Loopback',
      macAddress: requestedMac === noMacAddress ? macAddress(0xdead, instance & 0xff) : requestedMac,
      hasLink: true,
      canChangeLinkMtu: false,
      floodClass: 'none',
    });
    used.add(instance);
    instances.set(added, instance);
    return { retval: 0, swIfIndex: added.index };
  }

  handle.call(createLoopback, (request) => create(used.lowestFree, request.macAddress));

  handle.call(createLoopbackInstance, (request) =>
    create(request.isSpecified ? request.userInstance : used.lowestFree, request.macAddress),
  );

  function remove(target: Interface | undefined): boolean {
    const instance = target && instances.get(target);
    if (!target || instance === undefined) return false;
    used.delete(instance);
    instances.delete(target);
    interfaces.delete(target);
    return true;
  }

  handle.call(deleteLoopback, ({ swIfIndex }) =>
    remove(interfaces.get(swIfIndex)) ? {} : { retval: Retval.INVALID_SW_IF_INDEX },
  );

  commands.set('create loopback interface', (words) => {
    // VPP has options here, and a loopback without them would not be the one that was asked for.
    if (words.length > 0) throw new CommandError(`unknown input ${quoted(words)}`);
    const created = interfaces.get(create(used.lowestFree, noMacAddress).swIfIndex);
    if (!created) throw new CommandError('vnet_create_loopback_interface failed');
    return `${created.name}\n`;
  });

  commands.set('delete loopback interface', (words) => {
    const [keyword, name] = words.splice(0, 2);
    const target = keyword === 'intfc' ? interfaces.named(name) : undefined;
    if (!target) throw new CommandError('interface not specified');
    if (!remove(target)) throw new CommandError('vnet_delete_loopback_interface failed');
    return '';
  });
};
