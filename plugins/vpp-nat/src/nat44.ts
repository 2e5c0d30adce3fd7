import { RpcError, type Context, at } from '@yangcomb/core';
import { Retval, type Vpp } from '@yangcomb/vpp';
import * as api from '@yangcomb/vpp/api';
import { isDeepStrictEqual } from 'node:util';
import { nat, type Instance } from './generated/model.ts';

/** VPP's ~0: any table, or no interface. */
export const unspecified = 0xffffffff;

/** What VPP answers to the removal of something that it lacks, the second while NAT44 is disabled. */
export const absent = [Retval.NO_SUCH_ENTRY, Retval.UNSUPPORTED];

export const unsupported = (message: string): RpcError => new RpcError('operation-not-supported', message);

/** There is at most one. */
export const configuredInstance = (context: Context): Instance | undefined =>
  context.config(at(nat.instances))?.instance[0];

export const isEnabled = async (vpp: Vpp): Promise<boolean> =>
  (await vpp.call(api.nat44ShowRunningConfig)).sessions > 0;

const defaults = {
  insideVrf: 0,
  outsideVrf: 0,
  sessions: 63 * 1024,
  forwardingEnabled: false,
  timeouts: { udp: 300, tcpEstablished: 7440, tcpTransitory: 240, icmp: 60 },
};

const tables = [
  api.nat44AddressDump,
  api.nat44InterfaceAddrDump,
  api.nat44StaticMappingDump,
  api.nat44IdentityMappingDump,
  api.nat44LbStaticMappingDump,
  api.nat44InterfaceDump,
  api.nat44EdOutputInterfaceGet,
  api.nat44EdVrfTablesV2Dump,
];

/** Whether NAT44 is as we enable it, with nothing in it. Disabling it wipes all of this. */
export async function isVacant(vpp: Vpp): Promise<boolean> {
  const settings = await vpp.call(api.nat44ShowRunningConfig);
  if (!isDeepStrictEqual({ ...settings, ...defaults }, { ...settings })) return false;
  return (await Promise.all(tables.map((table) => vpp.dump(table)))).flat().length === 0;
}
