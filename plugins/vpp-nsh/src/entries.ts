import { at, RpcError, type NameScope, type ReadContext, type State } from '@yangcomb/core';
import type { WriteContext, WriterCustomizer } from '@yangcomb/core';
import { tolerating, Vpp, type ReplyOf } from '@yangcomb/vpp';
import { nshAddDelEntry, nshEntryDump } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { vppNsh, vppNshIdentities as ids, type NshEntry } from './generated/model.ts';
import { decodeOptions, encodeOptions } from './metadata.ts';
import { absent, identify, invalid, packed, unlessZero, wordsFor } from './positions.ts';

const path = vppNsh.nshEntries.nshEntry;
const scope: NameScope = { name: 'nsh-entry-context', prefix: 'nsh-entry-', connection: 'vpp' };

/** By their numbers in the header. */
const mdTypes: (string | undefined)[] = [undefined, ids.mdType1, ids.mdType2];
const protocols: (string | undefined)[] = [undefined, ids.ipv4, ids.ipv6, ids.ethernet];

/** RFC 8300, section 2.2. */
const ttl = 63;
const present = -1;

const lengthOf = ({ mdType, md2Data }: NshEntry): number =>
  mdType === ids.mdType1 ? 6 : 2 + encodeOptions(md2Data).length / 4;

@injectable()
export class EntryWriter implements WriterCustomizer<NshEntry> {
  readonly path = path;

  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  validate(entry: NshEntry): void {
    for (const { md2Class, type, len, metadata = '' } of entry.md2Data) {
      if (md2Class !== 9 || type !== 59) {
        const message = 'VPP leaves every option out of the header but the iOAM trace, of class 9 and type 59';
        throw new RpcError('operation-not-supported', message);
      }
      const bytes = metadata.length / 2;
      if ((len ?? bytes) !== bytes) throw invalid(`len must be ${bytes}, the bytes of metadata`);
    }
    const length = lengthOf(entry);
    if ((entry.length ?? length) !== length) throw invalid(`the length of this header is ${length}`);
  }

  occupies(entry: NshEntry): string {
    return `the NSH entry for ${wordsFor(entry)}`;
  }

  fingerprint(entry: NshEntry): string {
    return wordsFor(entry);
  }

  async create(entry: NshEntry, context: WriteContext): Promise<void> {
    const { c1, c2, c3, c4, version = 0 } = entry;
    const tlv = encodeOptions(entry.md2Data);
    const request = {
      isAdd: true,
      nspNsi: packed(entry),
      mdType: mdTypes.indexOf(entry.mdType),
      nextProtocol: protocols.indexOf(entry.nextProtocol),
      verOC: version << 6,
      length: lengthOf(entry),
      ...{ ttl, c1, c2, c3, c4, tlv, tlvLength: tlv.length },
    };
    const reply = await this.vpp.call(nshAddDelEntry, request).catch(tolerating(present));
    if (!reply) throw new RpcError('in-use', `VPP has an entry for ${wordsFor(entry)} that is not configured here`);
    context.names(scope).bind(entry.name, packed(entry));
  }

  async delete(entry: NshEntry, context: WriteContext): Promise<void> {
    await this.vpp.call(nshAddDelEntry, { isAdd: false, nspNsi: packed(entry) }).catch(tolerating(absent));
    context.names(scope).release(entry.name);
  }
}

function toModel(details: ReplyOf<typeof nshEntryDump>, context: ReadContext): NshEntry {
  const { mdType, c1, c2, c3, c4, length, tlv, tlvLength } = details;
  return {
    ...identify(details.nspNsi, scope, context),
    mdType: mdTypes[mdType],
    nextProtocol: protocols[details.nextProtocol],
    version: details.verOC >> 6,
    length,
    ...(mdType === 1 && { c1, c2, c3, c4 }),
    md2Data: mdType === 2 ? decodeOptions(Buffer.from(tlv).subarray(0, tlvLength)) : [],
  } as NshEntry;
}

/** The model has no service index 0. */
export async function readEntries(vpp: Vpp, context: ReadContext): Promise<NshEntry[]> {
  const all = await context.cached(nshEntryDump, () => vpp.dump(nshEntryDump, { entryIndex: 0xffffffff }));
  return all.filter(({ nspNsi }) => nspNsi % 256 > 0).map((details) => toModel(details, context));
}

/** Without what follows from the rest, unless it is configured. */
export function entryAsConfigured(entry: NshEntry, context: ReadContext): State<NshEntry> {
  const given = context.config(at(path, { name: entry.name }));
  const numbers = (['version', 'c1', 'c2', 'c3', 'c4'] as const).map(
    (leaf) => [leaf, unlessZero(entry[leaf] ?? 0, entry[leaf] === undefined ? undefined : given?.[leaf])] as const,
  );
  const [option] = given?.md2Data ?? [];
  return {
    ...entry,
    ...Object.fromEntries(numbers),
    length: given?.length === undefined && entry.length === lengthOf(entry) ? undefined : entry.length,
    md2Data: entry.md2Data.map((found) => ({
      ...found,
      len: option?.len === undefined ? undefined : found.len,
      metadata: option?.metadata?.toLowerCase() === found.metadata ? option?.metadata : found.metadata,
    })),
  };
}
