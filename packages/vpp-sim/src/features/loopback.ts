import { type ReplyOf, Retval } from '@yangcomb/vpp';
import { createLoopback, createLoopbackInstance, deleteLoopback } from '@yangcomb/vpp/api';
import type { Feature } from '../feature.ts';
import { Bitmap } from '../state/bitmap.ts';
import { type Interface, unspecified } from '../state/interfaces.ts';
import { macAddress } from '../state/mac-address.ts';

const maxLoopbacks = 16_384;
const noMacAddress = macAddress(0, 0);

export const loopback: Feature = (handle, { interfaces }) => {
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

  handle.call(deleteLoopback, ({ swIfIndex }) => {
    const target = interfaces.get(swIfIndex);
    const instance = target && instances.get(target);
    if (!target || instance === undefined) return { retval: Retval.INVALID_SW_IF_INDEX };
    used.delete(instance);
    instances.delete(target);
    interfaces.delete(target);
    return {};
  });
};
