import type { ReplyOf } from '@yangcomb/vpp';
import type { aclInterfaceListDump } from '@yangcomb/vpp/api';
import type { AttachmentPointsInterface } from './generated/model.ts';

export type Attachment = AttachmentPointsInterface;

/** An interface's ACLs in each direction, in the order in which they are tried. */
export type Lists<T> = readonly [ingress: readonly T[], egress: readonly T[]];

export const mapLists = <T, U>(
  [ingress, egress]: Lists<T>,
  map: (list: readonly T[], direction: 0 | 1) => readonly U[],
): Lists<U> => [map(ingress, 0), map(egress, 1)];

export const namesIn = (attachment?: Attachment): Lists<string> =>
  mapLists([attachment?.ingress.aclSets.aclSet ?? [], attachment?.egress.aclSets.aclSet ?? []], (sets) =>
    sets.map(({ name }) => name),
  );

export const indexesIn = (details: ReplyOf<typeof aclInterfaceListDump> | undefined): Lists<number> =>
  details ? [details.acls.slice(0, details.nInput), details.acls.slice(details.nInput)] : [[], []];
