export const banner = '// Generated from the definitions of the VPP API. Do not edit.';

/** A TypeScript file in the making, which imports exactly what it uses. */
export class SourceFile {
  readonly #imports = new Map<string, Set<string>>();
  readonly #statements: string[] = [];

  constructor(private readonly wireImport: string) {}

  /** Imports `name`, and returns it for use in an expression. */
  use(name: string, from = this.wireImport): string {
    this.#imports.set(from, (this.#imports.get(from) ?? new Set<string>()).add(name));
    return name;
  }

  add(statement: string): void {
    this.#statements.push(statement);
  }

  toString(): string {
    const imports = [...this.#imports].map(([from, names]) => `import { ${[...names].sort().join()} } from '${from}';`);
    const head = [banner, ...imports].join('\n');
    return [head, ...this.#statements].join('\n\n');
  }
}
