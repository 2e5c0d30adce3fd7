import { RpcError, type Path, type WriteContext, type WriterCustomizer } from '@yangcomb/core';
import { Vpp } from '@yangcomb/vpp';
import * as api from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import * as one from './api/index.ts';
import type { MapRequestMode } from './generated/model.ts';
import { addSet, deleteSet } from './new-set.ts';
import { noPitr, readPitr, writePitr } from './pitr.ts';
import { features, type WriterClass } from './subtables.ts';

/** A leaf of which VPP always has one value. */
export interface Setting<T> {
  readonly path: Path<NonNullable<T>, []>;
  /** What VPP starts with. */
  readonly initial: T;
  validate?(value: T): void;
  read(vpp: Vpp): Promise<T>;
  /** Called only for a value that differs from the former. */
  write(vpp: Vpp, value: T, former: T, context: WriteContext): Promise<unknown>;
}

export const pitr: Setting<string> = {
  path: features.pitrCfg.locatorSet,
  initial: noPitr,
  read: readPitr,
  write: writePitr,
};

export const petr: Setting<string | undefined> = {
  path: features.petrCfg.petrAddress,
  initial: undefined,
  validate(address) {
    if (address?.includes(':')) return;
    throw new RpcError(
      'operation-not-supported',
      'a proxy ETR needs an IPv6 address: VPP turns any other into 0.0.0.0',
    );
  },
  async read(vpp) {
    const { isPetrEnable, ipAddress } = await vpp.call(api.showLispUsePetr);
    return isPetrEnable ? ipAddress : undefined;
  },
  async write(vpp, ipAddress, former, context) {
    if (former !== undefined) {
      await deleteSet(vpp, () => vpp.call(api.lispUsePetr, { isAdd: false }), context);
      context.onFailure(() => vpp.call(api.lispUsePetr, { ipAddress: former }));
    }
    if (ipAddress !== undefined) await addSet(vpp, (isAdd) => vpp.call(api.lispUsePetr, { isAdd, ipAddress }), context);
  },
};

export const probing: Setting<boolean> = {
  path: features.rlocProbe.enabled,
  initial: false,
  read: async (vpp) => (await vpp.call(api.showLispRlocProbeState)).isEnabled,
  write: (vpp, isEnable) => vpp.call(api.lispRlocProbeEnableDisable, { isEnable }),
};

export const registering: Setting<boolean> = {
  path: features.mapRegister.enabled,
  initial: false,
  read: async (vpp) => (await vpp.call(api.showLispMapRegisterState)).isEnabled,
  write: (vpp, isEnable) => vpp.call(api.lispMapRegisterEnableDisable, { isEnable }),
};

export const registerTtl: Setting<number> = {
  path: features.mapRegister.ttl,
  initial: 86_400,
  read: async (vpp) => (await vpp.call(one.showOneMapRegisterTtl)).ttl,
  write: (vpp, ttl) => vpp.call(one.oneMapRegisterSetTtl, { ttl }),
};

export const fallbackThreshold: Setting<number> = {
  path: features.mapRegister.fallbackThreshold,
  initial: 3,
  read: async (vpp) => (await vpp.call(one.showOneMapRegisterFallbackThreshold)).value,
  write: (vpp, value) => vpp.call(one.oneMapRegisterFallbackThreshold, { value }),
};

export const requestMode: Setting<NonNullable<MapRequestMode['mode']>> = {
  path: features.mapRequestMode.mode,
  initial: 'destination-only',
  read: async (vpp) =>
    (await vpp.call(api.showLispMapRequestMode)).isSrcDst ? 'source-destination' : 'destination-only',
  write: (vpp, mode) => vpp.call(api.lispMapRequestMode, { isSrcDst: mode === 'source-destination' }),
};

export const itrRlocs: Setting<string | undefined> = {
  path: features.itrRemoteLocatorSet.remoteLocatorSetName,
  initial: undefined,
  async read(vpp) {
    const { locatorSetName } = await vpp.call(api.lispGetMapRequestItrRlocs);
    return locatorSetName === ' ' ? undefined : locatorSetName;
  },
  write: (vpp, locatorSetName) =>
    vpp.call(api.lispAddDelMapRequestItrRlocs, { isAdd: locatorSetName !== undefined, locatorSetName }),
};

/** Without `update`, so that the adjacencies that depend on a setting are made anew with it. */
function settingWriter(setting: Setting<unknown>): WriterClass<unknown> {
  @injectable()
  class SettingWriter implements WriterCustomizer<unknown> {
    readonly path = setting.path;

    constructor(@inject(Vpp) private readonly vpp: Vpp) {}

    validate(value: unknown): void {
      setting.validate?.(value);
    }

    async create(value: unknown, context: WriteContext): Promise<void> {
      const former = await setting.read(this.vpp);
      if (value !== former) await setting.write(this.vpp, value, former, context);
      context.undoWith((undo) => this.create(former, undo));
    }

    delete(_value: unknown, context: WriteContext): Promise<void> {
      return this.create(setting.initial, context);
    }
  }
  return SettingWriter;
}

export const settingWriters = [
  pitr,
  petr,
  probing,
  registering,
  registerTtl,
  fallbackThreshold,
  requestMode,
  itrRlocs,
].map(settingWriter);
