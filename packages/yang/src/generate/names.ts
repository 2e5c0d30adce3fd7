import type { SchemaNode } from '../schema.ts';

const reservedWords = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
   finally for function if implements import in instanceof interface let new null package private protected public return
   static super switch this throw true try typeof undefined var void while with yield yang URL`.split(/\s+/),
);

const pascalCase = (name: string): string =>
  name.replace(/(?:^|[-_.]+)(.?)/g, (_, initial: string) => initial.toUpperCase()).replace(/^(?=\d|$)/, '_');

export const camelCase = (name: string): string =>
  pascalCase(name.replace(/^[A-Z]+/, (capitals) => capitals.toLowerCase())).replace(/^./, (initial) =>
    initial.toLowerCase(),
  );

/** Hands out names that are not yet taken in one scope. */
export class Namespace {
  private readonly taken: Set<string>;

  constructor(reserved: Iterable<string>) {
    this.taken = new Set(reserved);
  }

  /** The first candidate that is free, or else the first with underscores added. */
  claim(...candidates: [string, ...string[]]): string {
    let name = candidates.find((candidate) => !this.taken.has(candidate)) ?? candidates[0];
    while (this.taken.has(name)) name += '_';
    this.taken.add(name);
    return name;
  }
}

export const exportNames = (): Namespace => new Namespace(reservedWords);

/** Pairs nodes with their property names. One that every object inherits would seem set where it is absent. */
export function properties<Node extends SchemaNode>(nodes: readonly Node[]): [string, Node][] {
  const names = new Namespace(Object.getOwnPropertyNames(Object.prototype));
  return nodes.map((node) => [
    names.claim(camelCase(node.name), camelCase(`${node.module.prefix}-${node.name}`)),
    node,
  ]);
}

/** Names for a node's type, from the shortest to the one with all its ancestors. */
export function typeNames(node: SchemaNode): [string, ...string[]] {
  const parent = node.dataParent;
  const own = pascalCase(node.name);
  if (parent.kind === 'root') return [own, pascalCase(node.module.name) + own];
  const longer = typeNames(parent).map((name) => name + own);
  const isParameters = node.kind === 'input' || node.kind === 'output';
  return isParameters ? [longer[0] ?? own, ...longer] : [own, ...longer];
}
