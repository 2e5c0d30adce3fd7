import type { ApiModule, Field, TypeDefinition } from './definitions.ts';
import { camelCase } from './names.ts';
import type { SharedTypes } from './shared-types.ts';
import type { SourceFile } from './source-file.ts';

const scalars = new Set(['bool', 'f64', 'i8', 'i16', 'i32', 'i64', 'u8', 'u16', 'u32', 'u64']);
const addresses = new Set([
  'address',
  'ip4_address',
  'ip6_address',
  'mac_address',
  'prefix',
  'ip4_prefix',
  'ip6_prefix',
]);

/** Writes the codec expressions for the fields of one module's definitions, as they must appear in `file`. */
export class Layouts {
  constructor(
    private readonly module: ApiModule,
    private readonly file: SourceFile,
    private readonly shared: SharedTypes,
  ) {}

  fields(fields: readonly Field[]): string {
    return `{ ${fields.map((field) => `${camelCase(field.name)}: ${this.#field(field, fields)}`).join()} }`;
  }

  #field(field: Field, siblings: readonly Field[]): string {
    const codec = this.#codec(field, siblings);
    const counted = siblings.find(({ countedBy }) => countedBy === field.name);
    if (counted) return `${this.file.use('countOf')}('${camelCase(counted.name)}', ${codec})`;
    if (field.default === undefined) return codec;
    return `${this.file.use('withDefault')}(${codec}, ${literal(codec, field.default)})`;
  }

  #codec(field: Field, siblings: readonly Field[]): string {
    const { type, name, length, countedBy } = field;
    if (type === 'string') return length ? `${this.file.use('fixedString')}(${length})` : this.file.use('string');
    if (length === undefined) return this.#item(field, siblings);
    if (length === 0 && countedBy === undefined) throw new Error(`The array ${name} has no field that counts it`);
    const count = countedBy === undefined ? length : `'${camelCase(countedBy)}'`;
    if (type === 'u8') return `${this.file.use('bytes')}(${count})`;
    return `${this.file.use('array')}(${this.#item(field, siblings)}, ${count})`;
  }

  #item(field: Field, siblings: readonly Field[]): string {
    const name = typeName(field);
    if (scalars.has(name) || addresses.has(name)) return this.file.use(camelCase(name));
    const definition = this.#definition(field);
    switch (definition.kind) {
      case 'alias':
        return this.#codec({ name, type: definition.type, length: definition.length }, []);
      case 'enum':
        this.shared.declareEnum(name, definition.members);
        return this.file.use(definition.type);
      case 'struct': {
        const fields = new Layouts(this.module, this.shared.file, this.shared).fields(definition.fields);
        return this.shared.declareStruct(name, fields, this.file);
      }
      case 'union':
        return this.#union(
          definition.fields,
          siblings.find((sibling) => sibling.name === field.discriminator),
        );
    }
  }

  #union(members: readonly Field[], discriminator: Field | undefined): string {
    const start = `${this.file.use('union')}(${this.fields(members)}`;
    const constants = discriminator && this.#definition(discriminator);
    if (!discriminator || constants?.kind !== 'enum') return `${start})`;
    const cases = constants.members.flatMap(([constant, value]) =>
      members.filter((member) => member.case === constant).map(({ name }) => `${value}: '${camelCase(name)}'`),
    );
    return `${start}, { field: '${camelCase(discriminator.name)}', cases: { ${cases.join()} } })`;
  }

  #definition(field: Field): TypeDefinition {
    const definition = this.module.types.get(typeName(field));
    if (!definition) throw new Error(`${this.module.name}.api.json does not define ${field.type}`);
    return definition;
  }
}

function typeName({ type }: Field): string {
  return type.replace(/^vl_api_(.*)_t$/, '$1');
}

/** VPP spells a boolean default as true, "true" or a number. */
function literal(codec: string, value: string | number | boolean): string {
  if (codec === 'bool') return String(value !== 'false' && Boolean(value));
  if (codec === 'u64' || codec === 'i64') return `${value}n`;
  return value === 0xffffffff ? '0xffffffff' : JSON.stringify(value);
}
