import { at, type ListReaderCustomizer, type Path, type ReadContext } from '@yangcomb/core';
import type { ReaderCustomizer, State } from '@yangcomb/core';
import { InterfaceNames, Vpp } from '@yangcomb/vpp';
import { BridgeDomainNames } from '@yangcomb/vpp-interfaces';
import { showLispStatus } from '@yangcomb/vpp/api';
import { inject, injectable, injectFromBase, type Newable } from 'inversify';
import { lisp, lispState, type Lisp, type LispFeatureData, type VniTable } from '../generated/model.ts';
import { hasStrayMapping } from '../new-set.ts';
import { subtables } from '../subtables.ts';
import { configuredVniTables, readVniTable, vnisIn } from './eid-table.ts';
import { getSet, readSets } from './locator-sets.ts';
import { localMappings, remoteMappings, type MappingList, type Place } from './mapping-lists.ts';
import { containerNames, containers } from './settings.ts';
import { present, type View } from './view.ts';

type Reader = Newable<ReaderCustomizer<unknown> | ListReaderCustomizer<unknown, unknown>>;

const isEnabled = ({ vpp, context }: View): Promise<boolean> =>
  context.cached(isEnabled, async () => (await vpp.call(showLispStatus)).isLispEnabled);

@injectable()
abstract class Viewer {
  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly interfaces: InterfaceNames,
    @inject(BridgeDomainNames) private readonly domains: BridgeDomainNames,
  ) {}

  protected view(context: ReadContext, isState = true): View {
    return { vpp: this.vpp, interfaces: this.interfaces, domains: this.domains, context, isState };
  }
}

/** State shows no feature while LISP is disabled. */
async function ifEnabled<T>(view: View, read: (view: View) => Promise<T>): Promise<T | undefined> {
  return (await isEnabled(view)) ? read(view) : undefined;
}

function reader(path: Path, read: (view: View) => Promise<object | undefined>): Reader {
  @injectable()
  @injectFromBase()
  class LispReader extends Viewer {
    readonly path = path;
    read = (context: ReadContext): Promise<object | undefined> => read(this.view(context));
  }
  return LispReader;
}

function listReader<Key>(
  path: Path<unknown, readonly [...unknown[], Key]>,
  list: (view: View) => Promise<object[]>,
  get: (view: View, key: Key) => Promise<object | undefined>,
): Reader {
  @injectable()
  @injectFromBase()
  class LispListReader extends Viewer {
    readonly path = path;
    list = async (context: ReadContext): Promise<object[]> => (await ifEnabled(this.view(context), list)) ?? [];
    get = (key: Key, context: ReadContext): Promise<object | undefined> =>
      ifEnabled(this.view(context), (view) => get(view, key));
  }
  return LispListReader;
}

/** `lisp` and `lisp-state` show the same. */
export const readers = [lisp, lispState].flatMap((top): Reader[] => {
  const features = top.lispFeatureData;
  const { vniTable } = features.eidTable;
  const mappingReaders = [vniTable.vrfSubtable, vniTable.bridgeDomainSubtable].flatMap((path, position) => {
    const placeIn = ({ context }: View): Place => ({
      vni: context.key(vniTable).virtualNetworkIdentifier,
      subtable: subtables[position as 0 | 1],
    });
    const of = <T>(list: Path<unknown, readonly [unknown, { id: string }]>, mappings: MappingList<T>): Reader =>
      listReader<{ id: string }>(
        list,
        (view) => mappings.list(view, placeIn(view)) as Promise<object[]>,
        (view, { id }) => mappings.get(view, placeIn(view), id) as Promise<object | undefined>,
      );
    return [of(path.localMappings.localMapping, localMappings), of(path.remoteMappings.remoteMapping, remoteMappings)];
  });
  return [
    reader(top, async (view) => ({ enable: await isEnabled(view) })),
    listReader(features.locatorSets.locatorSet, readSets, getSet),
    listReader<Pick<VniTable, 'virtualNetworkIdentifier'>>(
      vniTable,
      async (view) => present((await vnisIn(view)).map((vni) => readVniTable(view, vni))),
      (view, key) => readVniTable(view, key.virtualNetworkIdentifier),
    ),
    ...mappingReaders,
    ...containerNames.map((name) =>
      reader(features[name], (view) => ifEnabled<object | undefined>(view, containers[name])),
    ),
  ];
});

async function readFeatures(view: View): Promise<State<LispFeatureData>> {
  const whole = await Promise.all(containerNames.map(async (name) => [name, await containers[name](view)] as const));
  return {
    ...Object.fromEntries(whole),
    locatorSets: { locatorSet: await readSets(view) },
    eidTable: { vniTable: await configuredVniTables(view) },
  };
}

@injectable()
@injectFromBase()
export class LispInitializer extends Viewer implements ReaderCustomizer<Lisp> {
  readonly path = lisp;

  /** Disabled, VPP keeps all but the adjacencies. That counts only if it is about to be enabled again. */
  async read(context: ReadContext): Promise<State<Lisp> | undefined> {
    const view = this.view(context, false);
    const enable = await isEnabled(view);
    const wanted = context.config(at(lisp.enable));
    if (!enable && !wanted) return wanted === undefined ? undefined : { enable };
    // Enabling it again removes the stray mapping.
    const isUnfinished = wanted && (await hasStrayMapping(view.vpp));
    return { enable: enable && !isUnfinished, lispFeatureData: await readFeatures(view) };
  }
}
