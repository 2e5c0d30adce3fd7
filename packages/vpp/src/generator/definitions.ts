import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

export interface Field {
  readonly type: string;
  readonly name: string;
  /** For an array or a string: how many items, where 0 means a variable number. */
  readonly length?: number;
  /** The field that counts the items of an array of variable length. */
  readonly countedBy?: string;
  readonly default?: string | number | boolean;
  /** For a field that is a union: the sibling that selects the member. */
  readonly discriminator?: string;
  /** For a member of a union: the constant that selects it. */
  readonly case?: string;
}

export type TypeDefinition =
  | { readonly kind: 'alias'; readonly type: string; readonly length?: number }
  | { readonly kind: 'enum'; readonly type: string; readonly members: readonly (readonly [string, number])[] }
  | { readonly kind: 'struct' | 'union'; readonly fields: readonly Field[] };

export interface Service {
  readonly reply: string;
  readonly stream?: boolean;
  readonly stream_msg?: string;
  readonly events?: readonly string[];
}

/** One .api.json file, which repeats every type that it imports. */
export interface ApiModule {
  readonly name: string;
  readonly types: ReadonlyMap<string, TypeDefinition>;
  readonly messages: ReadonlyMap<string, { readonly crc: string; readonly fields: readonly Field[] }>;
  readonly services: Readonly<Record<string, Service | undefined>>;
}

/** A name, then arrays (the members) and at most one object (the options). */
type Row = [string, ...unknown[]];

export interface ApiFile {
  aliases: Record<string, { type: string; length?: number }>;
  enums: Row[];
  enumflags?: Row[];
  types: Row[];
  unions: Row[];
  messages: Row[];
  services: Record<string, Service>;
}

/** Reads the .api.json files in `folder` and below. */
export function readModules(folder: string): ApiModule[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.api.json'))
    .sort()
    .map((file) => readModule(join(folder, file)));
}

export function readModule(file: string): ApiModule {
  const json = readFileSync(file, 'utf8');
  try {
    return toModule(basename(file, '.api.json'), JSON.parse(json) as ApiFile);
  } catch (cause) {
    throw new Error(`${file} is not an .api.json file of VPP: ${(cause as Error).message}`, { cause });
  }
}

export function toModule(name: string, file: ApiFile): ApiModule {
  const types = new Map<string, TypeDefinition>();
  for (const [alias, target] of Object.entries(file.aliases)) types.set(alias, { kind: 'alias', ...target });
  for (const row of file.types) types.set(row[0], { kind: 'struct', fields: fieldsOf(row) });
  for (const row of file.unions) types.set(row[0], { kind: 'union', fields: fieldsOf(row) });
  for (const row of [...file.enums, ...(file.enumflags ?? [])]) {
    const members = row.filter(Array.isArray) as [string, number][];
    types.set(row[0], { kind: 'enum', type: String(optionsOf(row).enumtype), members });
  }
  const messages = new Map(
    file.messages.map((row) => [row[0], { crc: String(optionsOf(row).crc).slice(2), fields: fieldsOf(row) }]),
  );
  return { name, types, messages, services: file.services };
}

function optionsOf(items: unknown[]): Record<string, unknown> {
  return items.find((item) => typeof item === 'object' && !Array.isArray(item)) ?? {};
}

function fieldsOf(row: Row): Field[] {
  return (row.filter(Array.isArray) as [string, string, ...unknown[]][]).map(([type, name, ...rest]) => ({
    ...optionsOf(rest),
    type,
    name,
    length: rest.find((item) => typeof item === 'number'),
    countedBy: rest.find((item) => typeof item === 'string'),
  }));
}
