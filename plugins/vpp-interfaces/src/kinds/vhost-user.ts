import type { State } from '@yangcomb/core';
import { entryOf, Retval, type ReplyOf } from '@yangcomb/vpp';
import { createVhostUserIfV2, deleteVhostUserIf, swInterfaceVhostUserDump } from '@yangcomb/vpp/api';
import { lstat } from 'node:fs/promises';
import { getSystemErrorMap } from 'node:util';
import { v3poIdentities, type Interface, type VhostUser } from '../generated/model.ts';
import { checkBytes, checkTag, explaining, isSameButForTag, usersTagOf } from './host-device.ts';
import type { Found, InterfaceKind } from './kind.ts';

type Entry = ReplyOf<typeof swInterfaceVhostUserDump>;

/** VPP cuts a longer path to fit a socket's address. */
const maxPathBytes = 107;
const noInstance = 0xffffffff;

const hints = { [Retval.SYSCALL_ERROR_2]: 'the folder of the socket must exist, and VPP must be able to write to it' };

const lookUp = ({ vpp, details, context }: Found): Promise<Entry | undefined> =>
  entryOf(vpp, swInterfaceVhostUserDump, details.swIfIndex, context);

function configurationOf({ sockFilename, isServer, interfaceName }: Entry, { details }: Found): State<VhostUser> {
  const [, number] = /^VirtualEthernet0\/0\/(-?\d+)$/.exec(interfaceName) ?? [];
  return {
    socket: sockFilename,
    role: isServer ? 'server' : 'client',
    tag: usersTagOf(details),
    // VPP prints it as signed.
    deviceInstance: number === undefined ? undefined : Number(number) >>> 0,
  };
}

const stateOf = (entry: Entry): State<VhostUser> => ({
  features: (BigInt(entry.featuresLast32) << 32n) | BigInt(entry.featuresFirst32),
  virtioNetHdrSize: entry.virtioNetHdrSz,
  numMemoryRegions: entry.numRegions,
  connectError: entry.sockErrno
    ? (getSystemErrorMap().get(-entry.sockErrno)?.[1] ?? `errno ${entry.sockErrno}`)
    : undefined,
});

const placeOf = ({ vhostUser }: Interface): string => `the vhost-user socket ${JSON.stringify(vhostUser?.socket)}`;

/** VPP removes whatever is in the way of a socket that it listens on. This helps where both see the same files. */
async function spareFile(path: string): Promise<void> {
  const file = await lstat(path).catch(() => undefined);
  if (file && !file.isSocket()) throw new Error('socket names a file that is not a socket, and VPP would remove it');
}

export const vhostUser: InterfaceKind = {
  type: v3poIdentities.vhostUser,

  includes: ({ interfaceDevType }) => interfaceDevType === 'vhost-user',

  async read(found) {
    const entry = await lookUp(found);
    return { vhostUser: entry && { ...configurationOf(entry, found), ...stateOf(entry) } };
  },

  async initialize(found, configured) {
    const entry = await lookUp(found);
    const isLeftOut = configured && configured.vhostUser?.deviceInstance === undefined;
    return (
      entry && { vhostUser: { ...configurationOf(entry, found), ...(isLeftOut && { deviceInstance: undefined }) } }
    );
  },

  matches: async (found, { vhostUser }) => (await lookUp(found))?.sockFilename === vhostUser?.socket,

  validate({ vhostUser }) {
    if (vhostUser?.socket === undefined) {
      throw new Error('a vhost-user interface needs the container "v3po:vhost-user", with socket');
    }
    checkBytes('socket', vhostUser.socket, maxPathBytes);
    checkTag(vhostUser.tag);
    if (vhostUser.deviceInstance === noInstance) throw new Error(`device-instance must be less than ${noInstance}`);
  },

  occupies(configured) {
    const instance = configured.vhostUser?.deviceInstance;
    return [placeOf(configured), ...(instance === undefined ? [] : [`the device-instance ${instance}`])];
  },

  fingerprint: placeOf,

  usersTag: ({ vhostUser }) => vhostUser?.tag,

  isSameDevice: (before, after) => isSameButForTag(before.vhostUser, after.vhostUser),

  async create({ name, vhostUser }, { vpp, names, context }) {
    const { socket = '', role, tag, deviceInstance: customDevInstance } = vhostUser ?? {};
    const isServer = role === 'server';
    if (isServer) await spareFile(socket);
    const make = async (): Promise<number> => {
      const request = { sockFilename: socket, isServer, renumber: customDevInstance !== undefined, customDevInstance };
      const { swIfIndex } = await vpp.call(createVhostUserIfV2, request).catch(explaining(hints));
      context.onFailure(() => vpp.call(deleteVhostUserIf, { swIfIndex }));
      return swIfIndex;
    };
    await names.create(name, context, make, tag);
  },

  delete: ({ name }, { vpp, names, context }) =>
    names.delete(name, context, (swIfIndex) => vpp.call(deleteVhostUserIf, { swIfIndex })),
};
