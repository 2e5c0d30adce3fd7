import { childElements, malformed, textIn, type Json, type RpcError, type XmlElement } from '@yangcomb/data';
import { z } from 'zod';
import { places } from '../data/placement.ts';
import type { Dialect } from '../dialect.ts';
import { unwrap, type Document } from '../http/body.ts';
import type { ModuleName } from '../http/template.ts';

export const yangPatch: ModuleName = {
  name: 'ietf-yang-patch',
  namespace: 'urn:ietf:params:xml:ns:yang:ietf-yang-patch',
};

/** RFC 8072 2.2. A value can be decoded only once its target is known. */
const patchOf = <Value>(value: z.ZodType<Document, Value>): z.ZodType<Patch> =>
  z.strictObject({
    'patch-id': z.string(),
    comment: z.string().optional(),
    edit: z
      .array(
        z.strictObject({
          'edit-id': z.string(),
          operation: z.enum(operations),
          target: z.string(),
          point: z.string().optional(),
          where: z.enum(places).optional(),
          value: value.optional(),
        }),
      )
      .refine((edits) => new Set(edits.map((edit) => edit['edit-id'])).size === edits.length, 'an edit-id is repeated')
      .default([]),
  });

const operations = ['create', 'delete', 'insert', 'merge', 'move', 'replace', 'remove'] as const;

export interface PatchEdit {
  readonly 'edit-id': string;
  readonly operation: (typeof operations)[number];
  readonly target: string;
  readonly point?: string;
  readonly where?: (typeof places)[number];
  readonly value?: Document;
}

export interface Patch {
  readonly 'patch-id': string;
  readonly edit: readonly PatchEdit[];
}

const jsonPatch = patchOf(z.custom<Json>().transform((json) => ({ json })));
const xmlPatch = patchOf(z.custom<XmlElement>().transform((value) => ({ elements: childElements(value) })));

const refusal = (reason: string): RpcError => malformed(`this is not a YANG Patch: ${reason}`);

/** The same object as JSON gives, but with each value as its element. */
function membersOf(elements: readonly XmlElement[]): object {
  const members = new Map<string, unknown>();
  const edit: object[] = [];
  for (const element of elements) {
    const { name } = element;
    if (name !== 'edit' && members.has(name)) throw refusal(`"${name}" is given twice`);
    if (name === 'edit') edit.push(membersOf(childElements(element)));
    members.set(name, name === 'edit' ? edit : name === 'value' ? element : textIn(element));
  }
  return Object.fromEntries(members);
}

export function parsePatch(body: Document, dialect: Dialect): Patch {
  const inner = unwrap(body, yangPatch, 'yang-patch', dialect);
  if (!inner) throw refusal(`its top must be "yang-patch" of the module ${yangPatch.name}`);
  const result = 'json' in inner ? jsonPatch.safeParse(inner.json) : xmlPatch.safeParse(membersOf(inner.elements));
  if (result.success) return result.data;
  const [first = ''] = result.error.issues.map(({ path, message }) => `/${path.join('/')}: ${message}`);
  throw refusal(first);
}
