import { at } from '@yangcomb/core';
import type { ListReaderCustomizer, ReadContext, WriteContext, WriterCustomizer } from '@yangcomb/core';
import { inject, injectable } from 'inversify';
import type { NeighborsNeighbor as Neighbor } from '../generated/model.ts';
import { cli, negated, word, type Command } from '../vty/command.ts';
import { Zebra } from '../zebra/zebra.ts';
import { Changes } from './changes.ts';
import { protocols, Ripd } from './daemons.ts';
import { ripInterfaces } from './interfaces.ts';

const commandFor = ({ address }: Neighbor): Command => cli`neighbor ${word('neighbor', address)}`;

/** The model has explicit neighbours by interface. ripd has one list, and finds the interface by the address. */
@injectable()
export class NeighborWriter implements WriterCustomizer<Neighbor> {
  readonly path = ripInterfaces.neighbors.neighbor;

  constructor(@inject(Ripd) private readonly ripd: Ripd) {}

  validate(neighbor: Neighbor): void {
    commandFor(neighbor);
  }

  fingerprint({ address }: Neighbor): string {
    return address;
  }

  occupies({ address }: Neighbor): string {
    return `the RIP neighbor ${address}`;
  }

  create(neighbor: Neighbor, context: WriteContext): Promise<void> {
    return this.write(commandFor(neighbor), true, context);
  }

  delete(neighbor: Neighbor, context: WriteContext): Promise<void> {
    return this.write(commandFor(neighbor), false, context);
  }

  private async write(line: Command, isWanted: boolean, context: WriteContext): Promise<void> {
    const changes = new Changes(this.ripd, context);
    if ((await this.ripd.config()).router.has(line) === isWanted) return;
    const [command, opposite] = isWanted ? [line, negated(line)] : [negated(line), line];
    await changes.run([this.ripd.router], command, opposite);
  }
}

/** Also the initializer. A neighbour is shown where it is configured, or else at the interface that leads to it. */
@injectable()
export class NeighborReader implements ListReaderCustomizer<Neighbor> {
  readonly path = ripInterfaces.neighbors.neighbor;

  constructor(
    @inject(Ripd) private readonly ripd: Ripd,
    @inject(Zebra) private readonly zebra: Zebra,
  ) {}

  async list(context: ReadContext): Promise<Neighbor[]> {
    if (context.key(protocols).type !== this.ripd.identity) return [];
    const { interface: name } = context.key(ripInterfaces);
    const places = await context.cached(this, () => this.places(context));
    return places.flatMap(([address, place]) => (place === name ? { address } : []));
  }

  private async places(context: ReadContext): Promise<(readonly [string, string | undefined])[]> {
    const entries = context.config(at(protocols.rip.interfaces, context.key(protocols)))?.interface ?? [];
    const configured = new Map(
      [...this.ripd.interfacesInDoubt(context), ...entries].flatMap(
        (entry) => entry.neighbors?.neighbor.map(({ address }) => [address, entry.interface]) ?? [],
      ),
    );
    const placeOf = async (address: string): Promise<string | undefined> =>
      configured.get(address) ?? (await this.zebra.host(context)).interfaceTo(address);
    const { neighbors } = await this.ripd.config(context);
    return Promise.all(neighbors.map(async (address) => [address, await placeOf(address)] as const));
  }
}
