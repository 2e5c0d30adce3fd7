import { expect, test } from '@jest/globals';
import { spawnSync } from 'node:child_process';
import { descendants, treeDiagram } from '../src/index.ts';
import { filesMarked, loadPublished, moduleName, publishedFolder } from './support/published.ts';

/** Each removes a difference that RFC 8340 allows, or one in which yanglint departs from it. */
const normalisations = [
  // The sections for yang-data and structures are optional (2.3).
  [/^ {2}(yang-data|structure|augment-structure) .*/ms, ''],
  // A key statement that spans lines stays so in yanglint.
  [/\[[^\]]*\]/g, (keys) => keys.replace(/\s+/g, ' ')],
  // yanglint leaves out the features of a uses or an augment.
  [/ \{[^}]*\}\?/g, ''],
  // Prefixes are "removed if possible" from a leafref (2.6), and which ones name an augment's target is left open.
  [/(->|augment) .*/g, (path) => path.replace(/[\w-]+:(?=\w)/g, '')],
  // The RFC names no type for these.
  [/<(anydata|anyxml)>/g, '$1'],
  // yanglint gives an implied case the option of its node, and the parameters of a notification no flags (2.6).
  [/(:\([^)]*\))[?!]/g, '$1'],
  [/---- /g, '--ro '],
];

/** Each line with those of its ancestors. The order is left out, since yanglint moves keys to the front. */
function paths(diagram) {
  const lines = normalisations.reduce((text, rule) => text.replace(...rule), diagram).match(/^.*\w.*$/gm);
  const ancestors = [];
  const result = lines.map((line) => {
    const indent = line.search(/[^ |]/);
    while (ancestors.at(-1)?.indent >= indent) ancestors.pop();
    ancestors.push({ indent, text: line.slice(indent).trim().replace(/ +/g, ' ') });
    return ancestors.map(({ text }) => text).join(' > ');
  });
  // yanglint prints augment sections as they are written, not compiled, so their nodes are compared in the target.
  return [...new Set(result)].filter((path) => !path.includes(' > augment ')).sort();
}

/** yanglint 2.1.30 crashes while it prints these. */
const unprintable = /^ietf-(netconf|netconf-with-defaults|origin)$/;

/** The diagram of the first module, in a schema that has all of them. */
function yanglintTree(...modules) {
  const args = ['-i', '-i', '-p', publishedFolder, '-f', 'tree', ...modules.map(({ file }) => file)];
  const { stdout, error } = spawnSync('yanglint', args, { encoding: 'utf8' });
  if (error) throw error;
  return stdout.split(/^(?=module: )/m)[0];
}

/** Implements every import, as yanglint's `-i -i` does. */
function loadWithImports(file) {
  const schema = loadPublished(file);
  return loadPublished(file, { modules: schema.modules.map(({ name }) => schema.module(name).file) });
}

const printable = filesMarked('loads').filter((file) => !unprintable.test(moduleName(file)));

test.each(printable)('%s, and each module that it augments, has the diagram of yanglint', (file) => {
  const schema = loadWithImports(file);
  const module = schema.module(moduleName(file));
  expect(paths(treeDiagram(schema, module))).toEqual(paths(yanglintTree(module)));

  const reached = schema.children.filter((top) => [...descendants(top)].some((node) => node.module === module));
  for (const target of new Set(reached.map((top) => top.module))) {
    if (target === module || unprintable.test(target.name)) continue;
    expect(paths(treeDiagram(schema, target))).toEqual(paths(yanglintTree(target, module)));
  }
});
