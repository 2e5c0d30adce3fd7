import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { temporaryFolder } from '../../../../test/support/temporary.ts';
import { loadSchema } from '../../src/index.ts';

export const standardModules = fileURLToPath(new URL('../../yang', import.meta.url));

/** A YANG 1.1 module whose prefix is its name. The body starts on line 1. */
export const yang = (name, body) =>
  `module ${name} { yang-version 1.1; namespace "urn:${name}"; prefix ${name}; ${body}\n}`;

export const submodule = (name, owner, body) =>
  `submodule ${name} { yang-version 1.1; belongs-to ${owner} { prefix ${owner}; } ${body}\n}`;

/** Writes `files` to a folder, and loads those that `implement` names, by default the first. */
export function loadFiles(files, { implement = Object.keys(files).slice(0, 1), ...options } = {}) {
  const folder = temporaryFolder(files);
  const modules = implement.map((name) => join(folder, name));
  return loadSchema({ modules, searchPath: [folder, standardModules], ...options });
}

/** Loads the module `m` with this body. */
export const load = (body, options) => loadFiles({ 'm.yang': yang('m', body) }, options);

/** The schema node at a path of plain names, choices and cases included. */
export const find = (schema, path) =>
  path.split('/').reduce((node, name) => node?.children.find((child) => child.name === name), schema);

/** What `action` throws, or undefined. */
export function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}
