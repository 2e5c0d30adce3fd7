import { Logger, type NotificationProducer, type ProducerContext } from '@yangcomb/core';
import { InterfaceNames, Vpp } from '@yangcomb/vpp';
import { swInterfaceEvent, wantInterfaceEvents } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { isDeepStrictEqual } from 'node:util';
import { interfaceChange, interfaceDeleted } from '../generated/model.ts';
import { statusOf, type Status } from './status.ts';

type Report = Status & { readonly name: string };

/**
 * VPP's events merge what happened in a burst, and name an index that may since have been reused. So an event only says
 * where to look, and what is told is how that differs from the last look.
 */
@injectable()
export class InterfaceEvents implements NotificationProducer {
  private known = new Map<number, Report>();
  private readonly stirred = new Set<number>();
  private turn: Promise<unknown> = Promise.resolve();
  private stopListening: (() => void) | undefined;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly names: InterfaceNames,
    @inject(Logger) private readonly logger: Logger,
  ) {}

  async start(context: ProducerContext): Promise<void> {
    const firstLook = this.vpp.call(wantInterfaceEvents, { enableDisable: 1 }).then(async () => {
      this.known = await this.look(context);
    });
    this.turn = firstLook.catch(() => undefined);
    this.stopListening = this.vpp.on(swInterfaceEvent, ({ swIfIndex }) => {
      if (this.stirred.size === 0) this.turn = this.turn.then(() => this.tell(context));
      this.stirred.add(swIfIndex);
    });
    await firstLook.catch(async (error: unknown) => {
      await Promise.allSettled([this.stop()]);
      throw error;
    });
  }

  async stop(): Promise<void> {
    this.stopListening?.();
    await this.turn;
    await this.vpp.call(wantInterfaceEvents, { enableDisable: 0 });
  }

  private async look(context: ProducerContext, index?: number): Promise<Map<number, Report>> {
    const found = [...(await this.names.current(context, index))];
    return new Map(found.map(([name, details]) => [details.swIfIndex, { name, ...statusOf(details) }]));
  }

  private async tell(context: ProducerContext): Promise<void> {
    const indexes = [...this.stirred];
    this.stirred.clear();
    try {
      const looks = await Promise.all(indexes.map((index) => this.look(context, index)));
      const changes = indexes.map((index, at) => ({ index, old: this.known.get(index), now: looks[at]?.get(index) }));
      // Deletions go first, since a name may have moved to another index.
      for (const { index, old, now } of changes) {
        if (old && old.name !== now?.name) context.emit(interfaceDeleted, { name: old.name });
        if (now) this.known.set(index, now);
        else this.known.delete(index);
      }
      for (const { old, now } of changes) if (now && !isDeepStrictEqual(old, now)) context.emit(interfaceChange, now);
    } catch (error) {
      this.logger.warn(`interface notifications are lost: ${(error as Error).message}`);
    }
  }
}
