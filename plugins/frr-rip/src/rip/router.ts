import { at } from '@yangcomb/core';
import type { ReadContext, ReaderCustomizer, State, WriteContext, WriterCustomizer } from '@yangcomb/core';
import { inject, injectable } from 'inversify';
import { isDeepStrictEqual } from 'node:util';
import type { Rip } from '../generated/model.ts';
import { Changes } from './changes.ts';
import { protocols, RipDaemons } from './daemons.ts';
import { routerCommands, routerDefaults, routerSettingsIn, writeRouter } from './router-settings.ts';
import type { RouterSettings } from './router-settings.ts';

@injectable()
export class RouterWriter implements WriterCustomizer<Rip> {
  readonly path = protocols.rip;

  constructor(@inject(RipDaemons) private readonly daemons: RipDaemons) {}

  validate(rip: Rip): void {
    routerCommands(rip);
  }

  create(rip: Rip, context: WriteContext): Promise<void> {
    return this.write(rip, context);
  }

  update(_before: Rip, after: Rip, context: WriteContext): Promise<void> {
    return this.write(after, context);
  }

  delete(_rip: Rip, context: WriteContext): Promise<void> {
    return this.write(routerDefaults, context);
  }

  private async write(wanted: RouterSettings, context: WriteContext): Promise<void> {
    const daemon = this.daemons.of(context);
    const changes = new Changes(daemon, context);
    const config = await daemon.config();
    // Entering the section would make the instance.
    if (config.hasRouter) await writeRouter(daemon, config, wanted, changes);
    else if (wanted !== routerDefaults) throw new Error(`${daemon.name} has lost its instance`);
  }
}

@injectable()
export class RouterReader implements ReaderCustomizer<Rip> {
  readonly path = protocols.rip;

  constructor(@inject(RipDaemons) private readonly daemons: RipDaemons) {}

  async read(context: ReadContext): Promise<State<Rip> | undefined> {
    const config = await this.daemons.find(context)?.config(context);
    return config && routerSettingsIn(config, context.config(at(this.path, context.key(protocols))));
  }
}

/** What is adopted has no defaults. What is configured keeps them, since they may be all that its container holds. */
@injectable()
export class RouterInitializer extends RouterReader {
  constructor(@inject(RipDaemons) daemons: RipDaemons) {
    super(daemons);
  }

  override async read(context: ReadContext): Promise<State<Rip> | undefined> {
    const settings = await super.read(context);
    if (!settings || context.config(at(protocols, context.key(protocols)))) return settings;
    const isSet = ([name, value]: [string, unknown]): boolean =>
      !isDeepStrictEqual(value, routerDefaults[name as keyof RouterSettings]);
    return Object.fromEntries(Object.entries(settings).filter(isSet));
  }
}
