import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { checkGrammar } from '../syntax/grammar.ts';
import { parseYang } from '../syntax/parse.ts';
import { all, argument, YangError, type Statement } from '../syntax/statement.ts';
import { causeOf, readText } from './text.ts';

export interface Folder {
  readonly path: string;
  readonly recursive: boolean;
}

export const revisionOf = (root: Statement): string | undefined => all(root, 'revision').map(argument).sort().at(-1);

export const newest = (roots: readonly Statement[]): Statement | undefined =>
  roots.toSorted((a, b) => (revisionOf(b) ?? '').localeCompare(revisionOf(a) ?? ''))[0];

/** A path that cannot be reached is taken for a file, so that reading it names the cause. */
export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

export function yangFilesIn({ path, recursive }: Folder): string[] {
  try {
    return readdirSync(path, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .flatMap((entry) => {
        const child = join(path, entry.name);
        if (entry.isDirectory()) return recursive ? yangFilesIn({ path: child, recursive }) : [];
        return /\.yang$/i.test(entry.name) ? [child] : [];
      })
      .sort();
  } catch (error) {
    throw error instanceof YangError ? error : new YangError(`cannot read the folder ${path}: ${causeOf(error)}`);
  }
}

export function readModule(file: string): Statement {
  let text: string;
  try {
    text = readText(file);
  } catch (error) {
    throw new YangError(causeOf(error));
  }
  const root = parseYang(text, file);
  checkGrammar(root);
  return root;
}

/** Finds modules and submodules in folders, as `name.yang` or `name@revision.yang`. The content has the last word. */
export class Library {
  private readonly shelves: Map<string, string[]>[];
  private readonly parsed = new Map<string, Statement>();

  constructor(readonly folders: readonly Folder[]) {
    this.shelves = folders.map((folder) => {
      const shelf = new Map<string, string[]>();
      for (const file of yangFilesIn(folder)) {
        const name = basename(file).replace(/(@.*)?\.yang$/i, '');
        shelf.set(name, [...(shelf.get(name) ?? []), file]);
      }
      return shelf;
    });
  }

  /** Without a revision: the newest in the first folder that has any. */
  find(name: string, revision?: string): Statement | undefined {
    for (const shelf of this.shelves) {
      const found = pick(
        (shelf.get(name) ?? []).map((file) => this.read(file)),
        name,
        revision,
      );
      if (found) return found;
    }
    return undefined;
  }

  private read(file: string): Statement {
    const root = this.parsed.get(file) ?? readModule(file);
    this.parsed.set(file, root);
    return root;
  }
}

export const pick = (roots: readonly Statement[], name: string, revision?: string): Statement | undefined =>
  newest(roots.filter((root) => root.argument === name && (revision === undefined || revisionOf(root) === revision)));
