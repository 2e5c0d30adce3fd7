import { Logger, settingsOf, type ReadContext } from '@yangcomb/core';
import { inject, injectable } from 'inversify';
import { frrSettings, type FrrSettings } from '../settings.ts';
import { cli } from '../vty/command.ts';
import { Daemon } from '../vty/daemon.ts';
import { Host, type Link } from './host.ts';

/** The daemon that knows the host's interfaces and routes. */
@injectable()
export class Zebra extends Daemon {
  readonly name = 'zebra';

  constructor(@inject(settingsOf(frrSettings)) settings: FrrSettings, @inject(Logger) logger: Logger) {
    super(settings, logger, true);
  }

  /** The readers of one request share the answer. */
  host(context?: ReadContext): Promise<Host> {
    const load = async (): Promise<Host> => new Host(await this.json<Record<string, Link>>(cli`show interface`));
    return context ? context.cached(Host, load) : load();
  }
}
