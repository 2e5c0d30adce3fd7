import { camelCase, pascalCase, sharedPrefixLength } from './names.ts';
import type { SourceFile } from './source-file.ts';

/** The file of structs and enums, each declared once however many modules use it. */
export class SharedTypes {
  readonly enumNames = new Set<string>();
  readonly #declared = new Map<string, string>();

  constructor(readonly file: SourceFile) {}

  /** IF_STATUS_API_FLAG_ADMIN_UP of if_status_flags becomes IfStatusFlags.adminUp. */
  declareEnum(name: string, members: readonly (readonly [string, number])[]): void {
    const skipped = sharedPrefixLength(members.map(([member]) => member));
    const properties = members.map(([member, value]) => `'${camelCase(member.slice(skipped))}': ${value}`);
    this.#declare(pascalCase(name), `{ ${properties.join()} } as const`);
    this.enumNames.add(pascalCase(name));
  }

  /** Returns the name under which `user` can refer to the struct. */
  declareStruct(name: string, fields: string, user: SourceFile): string {
    const identifier = `${camelCase(name)}Type`;
    this.#declare(identifier, `${this.file.use('struct')}(${fields})`);
    return user === this.file ? identifier : user.use(identifier, './types.ts');
  }

  #declare(identifier: string, expression: string): void {
    const earlier = this.#declared.get(identifier);
    if (earlier === expression) return;
    if (earlier !== undefined) throw new Error(`Two modules define ${identifier} differently`);
    this.#declared.set(identifier, expression);
    this.file.add(`export const ${identifier} = ${expression};`);
  }
}
