import { at, type State } from '@yangcomb/core';
import { lispMapResolverDump, lispMapServerDump } from '@yangcomb/vpp/api';
import type { LispFeatureData } from '../generated/model.ts';
import * as settings from '../settings.ts';
import { shown, type View } from './view.ts';

type Container = Exclude<keyof LispFeatureData, 'locatorSets' | 'eidTable' | 'transportProtocol'>;

const valueOf = async <T>(view: View, setting: settings.Setting<T>): Promise<T | undefined> =>
  shown(view, await setting.read(view.vpp), setting.initial, view.context.config(at(setting.path)));

/** How to read each container of `lisp-feature-data` that is always read whole. */
export const containers: { readonly [Name in Container]: (view: View) => Promise<State<LispFeatureData>[Name]> } = {
  mapResolvers: async ({ vpp }) => ({ mapResolver: await vpp.dump(lispMapResolverDump) }),
  mapServers: async ({ vpp }) => ({ mapServer: await vpp.dump(lispMapServerDump) }),
  pitrCfg: async (view) => ({ locatorSet: await valueOf(view, settings.pitr) }),
  petrCfg: async (view) => ({ petrAddress: await valueOf(view, settings.petr) }),
  rlocProbe: async (view) => ({ enabled: await valueOf(view, settings.probing) }),
  mapRegister: async (view) => ({
    enabled: await valueOf(view, settings.registering),
    ttl: await valueOf(view, settings.registerTtl),
    fallbackThreshold: await valueOf(view, settings.fallbackThreshold),
  }),
  mapRequestMode: async (view) => ({ mode: await valueOf(view, settings.requestMode) }),
  itrRemoteLocatorSet: async (view) => ({ remoteLocatorSetName: await valueOf(view, settings.itrRlocs) }),
};

export const containerNames = Object.keys(containers) as Container[];
