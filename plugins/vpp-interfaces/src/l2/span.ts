import type { Context, Instance, ListReaderCustomizer, ReadContext } from '@yangcomb/core';
import type { WriteContext, WriterCustomizer } from '@yangcomb/core';
import { entryOf, InterfaceNames, Vpp, type ReplyOf } from '@yangcomb/vpp';
import { SpanState, swInterfaceDump, swInterfaceSpanDump, swInterfaceSpanEnableDisable } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { interfaces, type MirroredInterface } from '../generated/model.ts';
import { isSubInterface } from '../ip/holder.ts';
import { isSwitching, portCalled, portNameOf, requirePort } from './ports.ts';
import { groupBy, sharedInFlight } from './sharing.ts';

type Mirror = ReplyOf<typeof swInterfaceSpanDump>;
type Ends = Pick<Mirror, 'swIfIndexFrom' | 'swIfIndexTo'>;

const mirrored = interfaces.interface.span.mirroredInterfaces.mirroredInterface;
const states = { receive: SpanState.rx, transmit: SpanState.tx, both: SpanState.rxTx };

const monitorIn = (context: Context): string => context.key(interfaces.interface).name;
const idOf = ({ swIfIndexFrom, swIfIndexTo }: Ends): string => `${swIfIndexFrom} ${swIfIndexTo}`;

const allMirrors = async (vpp: Vpp): Promise<Mirror[]> =>
  (await Promise.all([false, true].map((isL2) => vpp.dump(swInterfaceSpanDump, { isL2 })))).flat();

/**
 * VPP mirrors either a device or a port of its switch. Only the latter sees a sub-interface's frames, and it needs both
 * ends to switch.
 */
@injectable()
export class SpanWriter implements WriterCustomizer<MirroredInterface> {
  readonly path = mirrored;
  private readonly living = sharedInFlight((vpp: Vpp) => this.sweep(vpp));

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly names: InterfaceNames,
  ) {}

  validate({ ifaceRef }: MirroredInterface, context: Context): void {
    if (ifaceRef === monitorIn(context)) throw new Error('an interface cannot mirror itself');
    requirePort(ifaceRef, context);
  }

  dependsOn({ ifaceRef }: MirroredInterface, context: Context): Instance[] {
    const source = portCalled(ifaceRef, context);
    const monitor = portCalled(monitorIn(context), context);
    return source.isSubInterface ? [source.entry, source.l2, monitor.l2] : [source.entry];
  }

  async create(value: MirroredInterface, context: WriteContext): Promise<void> {
    const mirror = await this.mirrorFor(value, context);
    // One that a deleted interface has left under this index copies nothing until it has been switched off.
    for (const former of (await this.living(this.vpp)).get(idOf(mirror)) ?? []) {
      await this.disable(former);
      context.onFailure(() => this.vpp.call(swInterfaceSpanEnableDisable, former));
    }
    await this.vpp.call(swInterfaceSpanEnableDisable, mirror);
  }

  async delete({ ifaceRef }: MirroredInterface, context: WriteContext): Promise<void> {
    const [from, to] = await Promise.all([ifaceRef, monitorIn(context)].map((name) => this.names.find(name, context)));
    const living = await this.living(this.vpp);
    const own = from && to && living.get(idOf({ swIfIndexFrom: from.swIfIndex, swIfIndexTo: to.swIfIndex }));
    for (const mirror of own ?? []) await this.disable(mirror);
  }

  private async mirrorFor({ ifaceRef, state }: MirroredInterface, context: WriteContext): Promise<Mirror> {
    const ends = [ifaceRef, monitorIn(context)] as const;
    const [from, to] = await Promise.all([this.names.require(ends[0], context), this.names.require(ends[1], context)]);
    const isL2 =
      isSubInterface(from) && ends.every((name) => isSwitching(context.config(portCalled(name, context).l2)));
    return { swIfIndexFrom: from.swIfIndex, swIfIndexTo: to.swIfIndex, state: states[state], isL2 };
  }

  /** VPP keeps the mirrors of a deleted interface for the next with its index. Ends those, and returns the others. */
  private async sweep(vpp: Vpp): Promise<Map<string, Mirror[]>> {
    const all = await allMirrors(vpp);
    const ends = [...new Set(all.flatMap(({ swIfIndexFrom, swIfIndexTo }) => [swIfIndexFrom, swIfIndexTo]))];
    const found = await Promise.all(ends.map((index) => entryOf(vpp, swInterfaceDump, index)));
    const gone = new Set(ends.filter((_, position) => !found[position]));
    const isLoose = (mirror: Mirror): boolean => gone.has(mirror.swIfIndexFrom) || gone.has(mirror.swIfIndexTo);
    for (const mirror of all.filter(isLoose)) await this.disable(mirror);
    return groupBy(
      all.filter((mirror) => !isLoose(mirror)),
      idOf,
    );
  }

  private async disable(mirror: Mirror): Promise<void> {
    await this.vpp.call(swInterfaceSpanEnableDisable, { ...mirror, state: SpanState.disabled });
  }
}

/** Also the initializer. */
@injectable()
export class SpanReader implements ListReaderCustomizer<MirroredInterface> {
  readonly path = mirrored;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly names: InterfaceNames,
  ) {}

  async list(context: ReadContext): Promise<MirroredInterface[]> {
    const monitor = await this.names.get(monitorIn(context), context);
    const all = await context.cached(this, async () => groupBy(await allMirrors(this.vpp), (each) => each.swIfIndexTo));
    const bySource = new Map<string, MirroredInterface>();
    for (const { swIfIndexFrom, state, isL2 } of (monitor && all.get(monitor.swIfIndex)) ?? []) {
      const ifaceRef = await portNameOf(swIfIndexFrom, this.names, context);
      const source = await this.names.get(ifaceRef, context);
      // The model has no leaf for a device that is mirrored as a port of the switch.
      if (isL2 && !(source && isSubInterface(source))) continue;
      bySource.set(ifaceRef, {
        ifaceRef,
        state: state === states.both ? 'both' : state === states.receive ? 'receive' : 'transmit',
      });
    }
    return [...bySource.values()];
  }
}
