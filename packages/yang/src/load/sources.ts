import { basename, dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Faults } from '../syntax/faults.ts';
import { argument, property, required, YangError, type Statement } from '../syntax/statement.ts';
import { isFolder, Library, newest, pick, readModule, revisionOf, yangFilesIn, type Folder } from './library.ts';

export interface SourceOptions {
  /** The modules to implement: files, or folders of them. */
  readonly modules?: readonly string[];
  /** Folders in which imports are looked for, with their subfolders. */
  readonly searchPath?: readonly string[];
  /** More files to implement, each of which yields to the same module and revision in the two above. */
  readonly declarations?: readonly string[];
  /** Folders in which imports are looked for after all those. */
  readonly fallbackPath?: readonly string[];
}

export const builtInFolder = fileURLToPath(new URL('../../yang', import.meta.url));

/** The file of a standard module that this package declares. Without a revision, the newest. */
export const standardModuleFile = (name: string, revision = ''): string | undefined =>
  yangFilesIn(shallow(builtInFolder)).findLast((file) => basename(file).startsWith(`${name}@${revision}`));

const shallow = (path: string): Folder => ({ path, recursive: false });
const distinct = (folders: Folder[]): Folder[] =>
  folders.filter((a, index) => folders.findIndex((b) => resolve(a.path) === resolve(b.path)) === index);

function readFolder(path: string, faults: Faults): Statement[] {
  const files = yangFilesIn({ path, recursive: true });
  if (files.length === 0) throw new YangError(`the folder ${path} holds no .yang file`);
  const roots = faults.map(files, readModule);
  return roots.filter((root) => root === newest(roots.filter((other) => other.argument === root.argument)));
}

/** The parsed texts that a schema is made from. */
export class Sources {
  /** The modules to implement, but for those whose file has a fault. */
  readonly requested: readonly Statement[];
  private readonly given: readonly Statement[];
  private readonly library: Library;

  constructor({ modules = [], searchPath = [], declarations = [], fallbackPath = [] }: SourceOptions, faults: Faults) {
    const named = faults
      .map(modules, (path) => (isFolder(path) ? readFolder(path, faults) : [readModule(path)]))
      .flat();
    const userFolders = distinct([
      ...[...searchPath, ...modules.filter(isFolder)].map((path) => ({ path, recursive: true })),
      ...modules.filter((path) => !isFolder(path)).map((file) => shallow(dirname(file))),
    ]);
    const userLibrary = new Library(userFolders);
    const declared = faults.map(declarations, (file) => {
      const root = readModule(file);
      const [name, revision] = [argument(root), revisionOf(root)];
      return pick(named, name, revision) ?? userLibrary.find(name, revision) ?? root;
    });

    this.given = [...declared, ...named];
    const ownFolders = [...declarations.map((file) => dirname(file)), ...fallbackPath, builtInFolder];
    this.library = new Library(distinct([...userFolders, ...ownFolders.map(shallow)]));
    this.requested = oneRevisionEach(
      faults.map(this.given, (root) => (root.keyword === 'module' ? root : this.find(required(root, 'belongs-to')))),
      declared,
    );
  }

  /** The text that an `import`, an `include` or a `belongs-to` names. */
  find(request: Statement): Statement {
    const name = argument(request);
    const revision = property(request, 'revision-date');
    const kind = request.keyword === 'include' ? 'submodule' : 'module';
    const found = pick(this.given, name, revision) ?? this.library.find(name, revision);
    if (found?.keyword === kind) return found;
    if (found) throw new YangError(`"${name}" is a ${found.keyword}, not a ${kind}`, request);

    const wanted = `${kind} "${name}"${revision ? ` of revision ${revision}` : ''}`;
    const folders = this.library.folders.map(({ path }) => path).join(', ');
    throw new YangError(`cannot find ${wanted}; searched ${folders}`, request);
  }
}

function oneRevisionEach(roots: readonly Statement[], declared: readonly Statement[]): Statement[] {
  const byName = new Map<string, Statement>();
  for (const root of roots) {
    const other = byName.get(argument(root)) ?? root;
    if (revisionOf(other) !== revisionOf(root)) {
      const rival =
        declared.includes(other) && !declared.includes(root)
          ? `yangcomb or a plugin needs ${revisionOf(other) ?? 'its own'}; leave this file out, or move it to the search path`
          : `${other.file} is another`;
      throw new YangError(`only one revision of "${argument(root)}" can be implemented, and ${rival}`, root);
    }
    byName.set(argument(root), other);
  }
  return [...byName.values()];
}
