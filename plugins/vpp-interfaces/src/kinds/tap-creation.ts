import { RpcError, type State } from '@yangcomb/core';
import { Retval, tolerating, type RequestOf } from '@yangcomb/vpp';
import { swInterfaceTapV2Dump, tapCreateV3 } from '@yangcomb/vpp/api';
import { isIPv4, isIPv6 } from 'node:net';
import { interfaces, v3poIdentities, type TapV2 } from '../generated/model.ts';
import { checkBytes, checkLinuxName, checkTag, explaining } from './host-device.ts';
import type { Means } from './kind.ts';
import { checkMac } from './mac-addresses.ts';
import { withMark } from './tap-identity.ts';

const maxId = 8192;

const hints = {
  [Retval.INVALID_INTERFACE]: 'another TAP has that id',
  [Retval.SYSCALL_ERROR_1]: 'VPP cannot open /dev/vhost-net, which needs the kernel module vhost_net',
  [Retval.SYSCALL_ERROR_2]: 'VPP cannot open /dev/net/tun, or the host-namespace',
  [Retval.SYSCALL_ERROR_3]: 'the host-interface-name may be in use, or VPP may lack privileges',
  [Retval.NETLINK_ERROR]: 'Linux has refused the host-bridge, an address or a gateway',
};

function checkAddress(leaf: string, address: string | undefined, isHost: typeof isIPv4, maxLength: number): void {
  if (address === undefined) return;
  const [host = '', length] = address.split('/');
  // VPP takes the length 0 for no address.
  if (!isHost(host) || Number(length) < 1 || Number(length) > maxLength) {
    throw new Error(`${leaf} must be an address with a prefix length from 1 to ${maxLength}`);
  }
}

export function checkTap(tap: State<TapV2> = {}): void {
  if ((tap.id ?? 0) > maxId) throw new Error(`id cannot be greater than ${maxId}`);
  if (![tap.txRingSize, tap.rxRingSize].every((size = 1) => Number.isInteger(Math.log2(size)))) {
    throw new Error('tx-ring-size and rx-ring-size must be powers of two');
  }
  checkMac('mac', tap.mac);
  checkMac('host-mac', tap.hostMac);
  if (/^.[13579bdf]/.test(tap.hostMac ?? '')) throw new Error('host-mac cannot be a multicast address');
  checkLinuxName('host-interface-name', tap.hostInterfaceName);
  checkLinuxName('host-bridge', tap.hostBridge);
  checkBytes('host-namespace', tap.hostNamespace, 63);
  checkAddress('host-ipv4-address', tap.hostIpv4Address, isIPv4, 32);
  checkAddress('host-ipv6-address', tap.hostIpv6Address, isIPv6, 128);
  checkTag(tap.tag);
}

/** Without the tag, which this message would store without its final NUL, and even if it fails. */
const requestFor = (tap: State<TapV2>): RequestOf<typeof tapCreateV3> => ({
  useRandomMac: !tap.mac,
  macAddress: tap.mac,
  txRingSz: tap.txRingSize,
  rxRingSz: tap.rxRingSize,
  hostMacAddrSet: !!tap.hostMac,
  hostMacAddr: tap.hostMac,
  hostIp4PrefixSet: !!tap.hostIpv4Address,
  hostIp4Prefix: tap.hostIpv4Address,
  hostIp6PrefixSet: !!tap.hostIpv6Address,
  hostIp6Prefix: tap.hostIpv6Address,
  hostIp4GwSet: !!tap.hostIpv4Gateway,
  hostIp4Gw: tap.hostIpv4Gateway,
  hostIp6GwSet: !!tap.hostIpv6Gateway,
  hostIp6Gw: tap.hostIpv6Gateway,
  hostNamespaceSet: !!tap.hostNamespace,
  hostNamespace: tap.hostNamespace,
  hostIfNameSet: !!tap.hostInterfaceName,
  hostIfName: tap.hostInterfaceName,
  hostBridgeSet: !!tap.hostBridge,
  hostBridge: tap.hostBridge,
});

/** Linux would add queues to the device that has the name, so that two interfaces share its packets. */
async function requireFreeHostName(
  { hostInterfaceName, hostNamespace = '' }: State<TapV2>,
  { vpp }: Means,
): Promise<void> {
  if (hostInterfaceName === undefined) return;
  const taps = await vpp.dump(swInterfaceTapV2Dump);
  if (taps.some((each) => each.hostIfName === hostInterfaceName && each.hostNamespace === hostNamespace)) {
    throw new RpcError('in-use', 'another TAP has that host-interface-name');
  }
}

/**
 * The ids to try for a TAP that is configured without one, or none if VPP can pick. It would pick one that is meant for
 * a TAP that is still to be restored. Each starts at a free one of its own, as they are created at the same time.
 */
function idsToTry(name: string, { context }: Means): number[] {
  const taps = context.ancestor(interfaces).interface.filter(({ type }) => type === v3poIdentities.tapV2);
  const meant = new Set(taps.flatMap(({ tapV2 }) => tapV2?.id ?? []));
  if (meant.size === 0) return [];
  const free = Array.from({ length: maxId + 1 }, (_, id) => id).filter((id) => !meant.has(id));
  return free.slice(taps.filter(({ tapV2 }) => tapV2?.id === undefined).findIndex((each) => each.name === name));
}

/** Returns the interface's index. */
export async function createTap(name: string, tap: State<TapV2>, means: Means): Promise<number> {
  await requireFreeHostName(tap, means);
  const request = requestFor(withMark(name, tap));
  const create = (id = tap.id): Promise<{ swIfIndex: number }> => means.vpp.call(tapCreateV3, { ...request, id });
  for (const id of tap.id === undefined ? idsToTry(name, means) : []) {
    const created = await create(id).catch(tolerating(Retval.INVALID_INTERFACE)).catch(explaining(hints));
    if (created) return created.swIfIndex;
  }
  return (await create().catch(explaining(hints))).swIfIndex;
}
