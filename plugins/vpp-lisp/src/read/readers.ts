import { at, type ReadContext, type ReaderCustomizer, type State } from '@yangcomb/core';
import { InterfaceNames, Vpp } from '@yangcomb/vpp';
import { BridgeDomainNames } from '@yangcomb/vpp-interfaces';
import { lispLocatorDump, lispLocatorSetDump, LispLocatorSetFilter, showLispStatus } from '@yangcomb/vpp/api';
import { lispMapResolverDump, lispMapServerDump } from '@yangcomb/vpp/api';
import { inject, injectable, injectFromBase } from 'inversify';
import { lisp, lispState, type Lisp, type LispFeatureData, type LocatorSet } from '../generated/model.ts';
import { hasStrayMapping } from '../new-set.ts';
import * as settings from '../settings.ts';
import { features } from '../subtables.ts';
import { readVniTables } from './eid-table.ts';
import { preferenceOf, shown, type View } from './view.ts';

@injectable()
abstract class FeatureReader {
  constructor(
    @inject(Vpp) protected readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly interfaces: InterfaceNames,
    @inject(BridgeDomainNames) private readonly domains: BridgeDomainNames,
  ) {}

  read(context: ReadContext): Promise<State<Lisp> | undefined> {
    return context.cached(FeatureReader, async () => {
      const { isLispEnabled: enable } = await this.vpp.call(showLispStatus);
      return { enable, lispFeatureData: enable ? await this.features(context, true) : undefined };
    });
  }

  protected async features(context: ReadContext, isState: boolean): Promise<State<LispFeatureData>> {
    const { vpp } = this;
    const view = { vpp, context, isState };
    const valueOf = async <T>(setting: settings.Setting<T>): Promise<T | undefined> =>
      shown(view, await setting.read(vpp), setting.initial, context.config(at(setting.path)));
    const dump = await vpp.dump(lispLocatorSetDump, { filter: LispLocatorSetFilter.local });
    const sets = new Map(dump.map(({ lsIndex, lsName }) => [lsIndex, lsName]));
    const domains = async (): Promise<Map<number, string>> =>
      new Map([...(await this.domains.list(context))].map(([name, { bdId }]) => [bdId, name]));
    const configured = context.config(at(features.eidTable))?.vniTable ?? [];
    return {
      locatorSets: { locatorSet: await this.locatorSets(view, [...sets.values()]) },
      eidTable: { vniTable: await readVniTables(view, configured, { sets, domains }) },
      mapResolvers: { mapResolver: await vpp.dump(lispMapResolverDump) },
      mapServers: { mapServer: await vpp.dump(lispMapServerDump) },
      pitrCfg: { locatorSet: await valueOf(settings.pitr) },
      petrCfg: { petrAddress: await valueOf(settings.petr) },
      rlocProbe: { enabled: await valueOf(settings.probing) },
      mapRegister: {
        enabled: await valueOf(settings.registering),
        ttl: await valueOf(settings.registerTtl),
        fallbackThreshold: await valueOf(settings.fallbackThreshold),
      },
      mapRequestMode: { mode: await valueOf(settings.requestMode) },
      itrRemoteLocatorSet: { remoteLocatorSetName: await valueOf(settings.itrRlocs) },
    };
  }

  private async locatorSets(view: View, names: readonly string[]): Promise<State<LocatorSet>[]> {
    if (names.length === 0) return [];
    const all = [...(await this.interfaces.list(view.context))];
    const byIndex = new Map(all.map(([name, { swIfIndex }]) => [swIfIndex, name]));
    const read = async (name: string): Promise<State<LocatorSet>> => ({
      name,
      interface: (await this.vpp.dump(lispLocatorDump, { lsName: name })).flatMap((locator) => {
        // A set keeps the index of an interface that has been deleted.
        const interfaceRef = byIndex.get(locator.swIfIndex);
        if (interfaceRef === undefined) return [];
        const given = view.context.config(at(features.locatorSets.locatorSet.interface, { name }, { interfaceRef }));
        return { interfaceRef, ...preferenceOf(view, locator, given) };
      }),
    });
    return Promise.all(names.map(read));
  }
}

@injectable()
@injectFromBase()
export class LispReader extends FeatureReader implements ReaderCustomizer<Lisp> {
  readonly path = lisp;
}

@injectable()
@injectFromBase()
export class LispStateReader extends FeatureReader implements ReaderCustomizer<Lisp> {
  readonly path = lispState;
}

@injectable()
@injectFromBase()
export class LispInitializer extends FeatureReader implements ReaderCustomizer<Lisp> {
  readonly path = lisp;

  /** Disabled, VPP keeps all but the adjacencies. That counts only if it is about to be enabled again. */
  override async read(context: ReadContext): Promise<State<Lisp> | undefined> {
    const { isLispEnabled: enable } = await this.vpp.call(showLispStatus);
    const wanted = context.config(at(lisp.enable));
    if (!enable && !wanted) return wanted === undefined ? undefined : { enable };
    // Enabling it again removes the stray mapping.
    const isUnfinished = wanted && (await hasStrayMapping(this.vpp));
    return { enable: enable && !isUnfinished, lispFeatureData: await this.features(context, false) };
  }
}
