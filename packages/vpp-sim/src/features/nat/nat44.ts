import { Retval } from '@yangcomb/vpp';
import * as api from '@yangcomb/vpp/api';
import type { Feature } from '../../feature.ts';
import { addresses } from './addresses.ts';
import { mappings } from './mappings.ts';
import { isDisabled } from './part.ts';
import { sides } from './sides.ts';

const defaultSessions = 63 * 1024;
const defaultTimeouts = { udp: 300, tcpEstablished: 7440, tcpTransitory: 240, icmp: 60 };
const endpointDependent = 0x01;
/** Static mappings only, and connection tracking. */
const refusedFlags = 0x02 | 0x04;

/** The simulator cannot add to these. */
const emptyTables = [
  api.nat44InterfaceAddrDump,
  api.nat44IdentityMappingDump,
  api.nat44LbStaticMappingDump,
  api.nat44EdVrfTablesV2Dump,
];

/** The power of two that is nearest to a bucket for 2.5 sessions. */
function bucketsFor(sessions: number): number {
  const wanted = Math.floor(sessions / 2.5);
  let lower = 1;
  while (lower * 2 < wanted) lower *= 2;
  return 2 * lower - wanted < wanted - lower ? 2 * lower : lower;
}

export const nat44: Feature = (handle, dataplane) => {
  const disabled = { insideVrf: 0, outsideVrf: 0, sessions: 0 };
  const settings = { ...disabled };
  const removals = [mappings, addresses, sides].map((part) => part(handle, dataplane, settings));
  // Disabling leaves these as they are.
  let lasting = {};

  handle.call(api.nat44EdPluginEnableDisable, ({ enable, flags, insideVrf, outsideVrf, sessions }) => {
    if (!enable) {
      if (isDisabled(settings)) return { retval: Retval.FEATURE_ALREADY_DISABLED };
      for (const removeAll of removals) removeAll();
      Object.assign(settings, disabled);
      return {};
    }
    if (flags & refusedFlags) return { retval: Retval.UNSUPPORTED };
    if (!isDisabled(settings)) return { retval: Retval.FEATURE_ALREADY_ENABLED };
    Object.assign(settings, { insideVrf, outsideVrf, sessions: sessions || defaultSessions });
    lasting = { translationBuckets: bucketsFor(settings.sessions), timeouts: defaultTimeouts };
    // VPP never lets go of these.
    for (const id of [insideVrf, outsideVrf]) dataplane.tables.lock('ip4', id, settings);
    return {};
  });

  handle.call(api.nat44ShowRunningConfig, () => ({
    ...settings,
    ...lasting,
    ipfixLoggingEnabled: true,
    flags: endpointDependent,
  }));

  for (const table of emptyTables) handle.dump(table, () => []);
};
