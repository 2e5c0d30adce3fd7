import type { ListReaderCustomizer, Path, ReadContext, State } from '@yangcomb/core';
import { InterfaceNames, type InterfaceDetails } from '@yangcomb/vpp';
import { inject, injectable, type Newable } from 'inversify';
import { lengthOf } from './addresses.ts';
import { within, type Address, type FamilyNodes, type Holder, type Neighbor } from './holder.ts';
import { Links, type Link } from './links.ts';
import type { AddressFamily } from './table-references.ts';

type Reader = Newable<ListReaderCustomizer<unknown, unknown>>;
type Lists = Omit<FamilyNodes, 'vrfId'>;

function listReader<T>(
  holder: Pick<Holder, 'nameIn'>,
  family: AddressFamily,
  path: Path<T>,
  entriesOf: (link: Link, details: InterfaceDetails, context: ReadContext) => readonly State<T>[],
): Reader {
  @injectable()
  class LinkReader implements ListReaderCustomizer<T> {
    readonly path = path;

    constructor(
      @inject(InterfaceNames) private readonly names: InterfaceNames,
      @inject(Links) private readonly links: Links,
    ) {}

    async list(context: ReadContext): Promise<readonly State<T>[]> {
      const details = await this.names.get(holder.nameIn(context), context);
      return details ? entriesOf(await this.links.of(details, family, context), details, context) : [];
    }
  }
  return LinkReader;
}

/** State has the link-local address and the neighbours that VPP has learned, too. */
export const linkReaders = (holder: Pick<Holder, 'nameIn'>, { family, address, neighbor }: Lists): Reader[] => [
  listReader<Address>(holder, family, address, ({ addresses, linkLocal }) => [
    ...addresses.map((each) => ({ ...each, origin: 'static' })),
    ...(linkLocal === undefined ? [] : [{ ip: linkLocal, prefixLength: 64, origin: 'link-layer' }]),
  ]),
  listReader<Neighbor>(holder, family, neighbor, ({ neighbors }) =>
    neighbors.map(({ isStatic, ...each }) => ({ ...each, origin: isStatic ? 'static' : 'dynamic' })),
  ),
];

export const linkInitializers = (holder: Holder, { family, address, neighbor }: Lists): Reader[] => [
  listReader<Address>(holder, family, address, ({ addresses }, details, context) =>
    (holder.configures(details) ? addresses : []).map((found) => {
      // It may be written with a netmask.
      const configured = context.config(within(holder, address, context, { ip: found.ip }));
      return configured && lengthOf(configured) === found.prefixLength ? configured : found;
    }),
  ),
  listReader<Neighbor>(holder, family, neighbor, ({ neighbors }, details) =>
    neighbors.flatMap(({ isStatic, ...each }) => (isStatic && holder.configures(details) ? each : [])),
  ),
];
