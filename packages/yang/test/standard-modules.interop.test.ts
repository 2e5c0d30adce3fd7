import { describe, expect, test } from '@jest/globals';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { loadSchema } from '../src/index.ts';
import { readModule } from '../src/load/library.ts';
import { all, property } from '../src/syntax/statement.ts';
import { standardModules, yang } from './support/modules.ts';
import { nodeFacts } from './support/node-facts.ts';
import { moduleName, publishedFolder } from './support/published.ts';

/** Compiles a module beside one that has a leaf for each of its typedefs. */
function factsOf(folder, file) {
  const root = readModule(join(folder, file));
  const leaves = all(root, 'typedef').map(({ argument }) => `leaf ${argument} { config false; type it:${argument}; }`);
  const probe = yang('probe', `import ${root.argument} { prefix it; } ${leaves.sort().join('\n')}`);
  const modules = [join(folder, file), temporaryFolder({ 'probe.yang': probe })];
  // Both sides import the same revisions, so that only the module itself can differ.
  const schema = loadSchema({ modules, searchPath: [standardModules] });
  const { name, revision, namespace, prefix, yangVersion, features, identities } = schema.module(moduleName(file));
  const definitions = all(root, 'typedef', 'grouping', 'identity', 'feature', 'extension');
  return {
    header: { name, revision, namespace, prefix, yangVersion },
    features,
    identities: new Map([...identities].map(([key, { ancestors }]) => [key, ancestors])),
    statuses: new Map(definitions.map((each) => [`${each.keyword} ${each.argument}`, property(each, 'status')])),
    nodes: schema.children.map(nodeFacts),
  };
}

const keywordsIn = (statement) => [statement.keyword, ...statement.children.flatMap(keywordsIn)];

/** A declaration that leaves nodes out says so in its first line. */
const isSubset = (file) => readFileSync(join(standardModules, file), 'utf8').startsWith('// Declares some');

/** The published facts, without the nodes and definitions that `ours` lacks. A mandatory node must stay. */
function cutTo(ours, published) {
  const nodesLike = (own = [], theirs) =>
    theirs?.flatMap((node) => {
      const twin = own.find(({ qualifiedName }) => qualifiedName === node.qualifiedName);
      if (twin) return { ...node, children: nodesLike(twin.children, node.children) };
      return node.mandatory && node.config && node.ifFeatures.length + node.whens.length === 0 ? node : [];
    });
  const entriesLike = (name) => new Map([...published[name]].filter(([key]) => ours[name].has(key)));
  return {
    ...published,
    identities: entriesLike('identities'),
    statuses: entriesLike('statuses'),
    features: entriesLike('features'),
    nodes: nodesLike(ours.nodes, published.nodes),
  };
}

const modules = readdirSync(standardModules).filter(
  (file) => readModule(join(standardModules, file)).keyword === 'module',
);

test.each(modules)('%s compiles to what the published module does', (file) => {
  const [ours, published] = [standardModules, publishedFolder].map((folder) => factsOf(folder, file));
  expect(ours).toEqual(isSubset(file) ? cutTo(ours, published) : published);
});

describe.each(readdirSync(standardModules))('%s', (file) => {
  test('holds no prose', () => {
    const keywords = keywordsIn(readModule(join(standardModules, file)));
    expect(keywords.filter((keyword) => /^(description|reference|contact|organization)$/.test(keyword))).toEqual([]);
  });
});
