import { at, RpcError } from '@yangcomb/core';
import type { ListReaderCustomizer, ReadContext, State } from '@yangcomb/core';
import type { ValueContext, WriteContext, WriterCustomizer } from '@yangcomb/core';
import { inject, injectable } from 'inversify';
import type { InterfacesInterface as RipInterface } from '../generated/model.ts';
import { cli, negated, word } from '../vty/command.ts';
import { addressesOf, isUp } from '../zebra/host.ts';
import { Zebra } from '../zebra/zebra.ts';
import { Changes } from './changes.ts';
import { protocols, RipDaemons, type RipDaemon } from './daemons.ts';
import {
  interfaceCommands,
  interfaceSettingsIn,
  writeInterface,
  type InterfaceSettings,
} from './interface-settings.ts';
import { statusOf } from './status.ts';

export const ripInterfaces = protocols.rip.interfaces.interface;

/** RIP is turned on last and off first, so it never speaks without its authentication, or where it should be passive. */
@injectable()
export class RipInterfaceWriter implements WriterCustomizer<RipInterface> {
  readonly path = ripInterfaces;

  constructor(
    @inject(RipDaemons) private readonly daemons: RipDaemons,
    @inject(Zebra) private readonly zebra: Zebra,
  ) {}

  validate(entry: RipInterface, context: ValueContext): void {
    interfaceCommands(entry, this.daemons.of(context));
  }

  fingerprint(entry: RipInterface, context: ValueContext): string {
    return `${this.daemons.of(context).name} ${entry.interface}`;
  }

  async create(entry: RipInterface, context: WriteContext): Promise<void> {
    const daemon = this.daemons.of(context);
    const config = await daemon.config();
    const changes = new Changes(daemon, context);
    await writeInterface(daemon, config, entry, changes);
    const network = cli`network ${word('interface', entry.interface)}`;
    if (!config.router.has(network)) await changes.run([daemon.router], network, negated(network));
  }

  async update(_before: RipInterface, after: RipInterface, context: WriteContext): Promise<void> {
    const daemon = this.daemons.of(context);
    await writeInterface(daemon, await daemon.config(), after, new Changes(daemon, context));
  }

  async delete({ interface: name }: RipInterface, context: WriteContext): Promise<void> {
    const daemon = this.daemons.of(context);
    const config = await daemon.config();
    const link = config.networks.length > 0 ? (await this.zebra.host()).links.get(name) : undefined;
    const prefix = link && config.networkOver(link);
    if (prefix)
      throw new RpcError('in-use', `"network ${prefix}" keeps RIP on this interface; remove that with vtysh first`);

    const changes = new Changes(daemon, context);
    const network = cli`network ${word('interface', name)}`;
    if (config.router.has(network)) await changes.run([daemon.router], negated(network), network);
    const passive = config.isPassiveByDefault && { passive: true as const };
    await writeInterface(daemon, config, { interface: name, splitHorizon: 'simple', ...passive }, changes);
  }
}

/** The interfaces that a daemon is to run RIP on, whether it knows them by name or by a prefix. */
@injectable()
export class RipInterfaces {
  constructor(@inject(Zebra) private readonly zebra: Zebra) {}

  async of(daemon: RipDaemon, context: ReadContext): Promise<InterfaceSettings[]> {
    const config = await daemon.config(context);
    const links = config.networks.length > 0 ? (await this.zebra.host(context)).links : [];
    const covered = [...links].flatMap(([name, link]) => (config.networkOver(link) ? name : []));
    const names = new Set([...config.namedInterfaces, ...covered]);
    return [...names].map((name) => interfaceSettingsIn(config, daemon, name));
  }
}

@injectable()
export class RipInterfaceInitializer implements ListReaderCustomizer<RipInterface> {
  readonly path = ripInterfaces;

  constructor(
    @inject(RipDaemons) private readonly daemons: RipDaemons,
    @inject(RipInterfaces) private readonly interfaces: RipInterfaces,
  ) {}

  async list(context: ReadContext): Promise<State<RipInterface>[]> {
    const daemon = this.daemons.find(context);
    if (!daemon) return [];
    const entries = await this.interfaces.of(daemon, context);
    // An interface has its key before it has `network`, by which the others are found.
    const halfMade = new Set(daemon.interfacesInDoubt(context).map((entry) => entry.interface));
    const configured = context.config(at(protocols.rip.interfaces, context.key(protocols)))?.interface ?? [];
    for (const entry of [...entries, ...configured]) halfMade.delete(entry.interface);
    return [
      ...entries.map((entry) => (entry.splitHorizon === 'simple' ? { ...entry, splitHorizon: undefined } : entry)),
      ...[...halfMade].map((name) => ({ interface: name })),
    ];
  }
}

/** State has no keys. */
@injectable()
export class RipInterfaceReader implements ListReaderCustomizer<RipInterface> {
  readonly path = ripInterfaces;

  constructor(
    @inject(RipDaemons) private readonly daemons: RipDaemons,
    @inject(RipInterfaces) private readonly interfaces: RipInterfaces,
    @inject(Zebra) private readonly zebra: Zebra,
  ) {}

  async list(context: ReadContext): Promise<State<RipInterface>[]> {
    const daemon = this.daemons.find(context);
    if (!daemon) return [];
    const [entries, status, { links }] = await Promise.all([
      this.interfaces.of(daemon, context),
      statusOf(daemon, context),
      this.zebra.host(context),
    ]);
    return entries.map((entry) => {
      const link = links.get(entry.interface);
      // ripngd goes on listing an interface that has gone down.
      const isRunning = status.interfaces.has(entry.interface) && link !== undefined && isUp(link);
      return {
        ...entry,
        authentication: entry.authentication && { cryptoAlgorithm: entry.authentication.cryptoAlgorithm },
        operStatus: isRunning ? 'up' : 'down',
        validAddress: link !== undefined && addressesOf(link, daemon.family).length > 0,
        nextFullUpdate: isRunning && !entry.passive ? status.nextUpdate : undefined,
      };
    });
  }
}
