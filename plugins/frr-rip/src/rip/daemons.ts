import { at, Logger, settingsOf, type Context, type ReadContext } from '@yangcomb/core';
import { inject, injectable } from 'inversify';
import { ietfRipIdentities, routing, type InterfacesInterface } from '../generated/model.ts';
import { frrSettings, type FrrSettings } from '../settings.ts';
import { cli, type Command } from '../vty/command.ts';
import { Daemon } from '../vty/daemon.ts';
import type { Family } from '../zebra/host.ts';
import { RunningConfig } from './running-config.ts';

export const protocols = routing.controlPlaneProtocols.controlPlaneProtocol;

/** ripd and ripngd have much the same commands, in other words. */
export abstract class RipDaemon extends Daemon {
  /** The type of its `control-plane-protocol`. */
  abstract readonly identity: string;
  abstract readonly family: Family;
  /** The heading of its instance. */
  abstract readonly router: Command;
  /** How its other commands name the protocol. */
  abstract readonly protocol: Command;

  /** The readers of one request share the answer. */
  config(context?: ReadContext): Promise<RunningConfig> {
    const load = async (): Promise<RunningConfig> =>
      new RunningConfig(await this.execute(cli`show running-config`), this.router);
    return context ? context.cached(this, load) : load();
  }

  /** Those that a commit may have left half made, in an instance of any name. */
  interfacesInDoubt(context: ReadContext): InterfacesInterface[] {
    return context
      .inDoubt(at(routing.controlPlaneProtocols))
      .flatMap(({ controlPlaneProtocol }) => controlPlaneProtocol)
      .flatMap(({ type, rip }) => (type === this.identity ? (rip?.interfaces.interface ?? []) : []));
  }
}

@injectable()
export class Ripd extends RipDaemon {
  readonly name = 'ripd';
  readonly identity = ietfRipIdentities.ripv2;
  readonly family = 'ipv4';
  readonly router = cli`router rip`;
  readonly protocol = cli`ip rip`;

  constructor(@inject(settingsOf(frrSettings)) settings: FrrSettings, @inject(Logger) logger: Logger) {
    super(settings, logger, settings.ripd);
  }
}

@injectable()
export class Ripngd extends RipDaemon {
  readonly name = 'ripngd';
  readonly identity = ietfRipIdentities.ripng;
  readonly family = 'ipv6';
  readonly router = cli`router ripng`;
  readonly protocol = cli`ipv6 ripng`;

  constructor(@inject(settingsOf(frrSettings)) settings: FrrSettings, @inject(Logger) logger: Logger) {
    super(settings, logger, settings.ripngd);
  }
}

@injectable()
export class RipDaemons {
  readonly all: readonly RipDaemon[];

  constructor(@inject(Ripd) ripd: Ripd, @inject(Ripngd) ripngd: Ripngd) {
    this.all = [ripd, ripngd];
  }

  /** That of the instance that is being read. Readers are called for the instances of every protocol. */
  find(context: Context): RipDaemon | undefined {
    const { type } = context.key(protocols);
    return this.all.find(({ identity }) => identity === type);
  }

  of(context: Context): RipDaemon {
    const daemon = this.find(context);
    if (!daemon) throw new Error(`FRR has no daemon for ${context.key(protocols).type}`);
    return daemon;
  }
}
