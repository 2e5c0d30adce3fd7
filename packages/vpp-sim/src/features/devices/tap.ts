import { type ReplyOf, Retval } from '@yangcomb/vpp';
import { swInterfaceTapV2Dump, tapCreateV3, tapDeleteV2, TapFlags } from '@yangcomb/vpp/api';
import type { Feature } from '../../feature.ts';
import { unspecified } from '../../state/interfaces.ts';
import { randomMacAddress } from '../../state/mac-address.ts';
import { refusal, Registry } from './registry.ts';

const maxId = 8192;
const defaultRingSize = 256;

function lowest(isTaken: (number: number) => boolean): number {
  let number = 0;
  while (isTaken(number)) number++;
  return number;
}

/** The simulator's Linux has every namespace and bridge, and takes every address and gateway. */
export const tap: Feature = (handle, { interfaces, tables, hasVhostNet }) => {
  const taps = new Registry<Partial<ReplyOf<typeof swInterfaceTapV2Dump>>>(interfaces, tables);

  function freeHostName(prefix: string, namespace: string): string {
    const taken = new Set(taps.dump().flatMap((each) => (each.hostNamespace === namespace ? each.hostIfName : [])));
    return `${prefix}${lowest((number) => taken.has(`${prefix}${number}`))}`;
  }

  handle.call(tapCreateV3, (request) => {
    const isTaken = (id: number): boolean => taps.get(String(id)) !== undefined;
    const id = request.id === unspecified ? lowest(isTaken) : request.id;
    if (isTaken(id)) return refusal(Retval.INVALID_INTERFACE);
    if (id > maxId) return refusal(Retval.UNSPECIFIED);
    if (!hasVhostNet) return refusal(Retval.SYSCALL_ERROR_1);
    if ([request.txRingSz, request.rxRingSz].some((size) => size & (size - 1))) return refusal(Retval.INIT_FAILED);

    const isTun = (request.tapFlags & TapFlags.tun) !== 0;
    const prefix = isTun ? 'tun' : 'tap';
    const ethernet = (mac: string | false): string | undefined => (isTun ? undefined : mac || randomMacAddress());
    const port = interfaces.add({
      name: `${prefix}${id}`,
      deviceType: 'tap',
      macAddress: ethernet(!request.useRandomMac && request.macAddress),
      hasLink: true,
      startsLinked: true,
      canChangeLinkMtu: true,
      floodClass: 'normal',
    });
    port.tag = request.tag;
    const hostNamespace = request.hostNamespaceSet ? request.hostNamespace : '';
    const details = {
      swIfIndex: port.index,
      id,
      devName: port.name,
      tapFlags: request.tapFlags,
      txRingSz: request.txRingSz || defaultRingSize,
      rxRingSz: request.rxRingSz || defaultRingSize,
      hostMtuSize: request.hostMtuSet ? request.hostMtuSize : 0,
      hostMacAddr: ethernet(request.hostMacAddrSet && request.hostMacAddr),
      hostIp4Prefix: request.hostIp4PrefixSet ? request.hostIp4Prefix : undefined,
      hostIp6Prefix: request.hostIp6PrefixSet ? request.hostIp6Prefix : undefined,
      hostIfName: request.hostIfNameSet ? request.hostIfName : freeHostName(prefix, hostNamespace),
      hostNamespace,
      hostBridge: request.hostBridgeSet ? request.hostBridge : '',
    };
    return taps.add({ key: String(id), port, details });
  });

  handle.call(tapDeleteV2, ({ swIfIndex }) => taps.deleteAt(swIfIndex));

  handle.dump(swInterfaceTapV2Dump, ({ swIfIndex }) => taps.dump(swIfIndex));
};
