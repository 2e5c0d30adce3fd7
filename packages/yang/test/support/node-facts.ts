import { schemaPath } from '../../src/index.ts';

const pick = (object, keys) => Object.fromEntries(keys.split(' ').map((key) => [key, object[key]]));
const squeezed = (xpath) => xpath.text.replace(/\s+/g, '');

const typeFacts = (type) => ({
  ...pick(type, 'kind typedefs fractionDigits numbers requireInstance'),
  range: type.range?.intervals,
  length: type.length?.intervals,
  patterns: type.patterns?.map((pattern) => pick(pattern, 'text inverted')),
  bases: type.bases?.map((base) => base.qualifiedName),
  target: type.target && schemaPath(type.target),
  members: type.members?.map(typeFacts),
});

/** All that a schema node and its descendants mean to a client, as plain data without the prose. */
export const nodeFacts = (node) => ({
  ...pick(node, 'kind qualifiedName config status ifFeatures presence mandatory units default defaults'),
  ...pick(node, 'minElements maxElements orderedByUser'),
  keys: node.keys?.map((key) => key.name),
  uniques: node.uniques?.map((leaves) => leaves.map(schemaPath)),
  defaultCase: node.defaultCase?.name,
  whens: node.whens.map(({ xpath, context }) => [squeezed(xpath), context]),
  musts: node.musts.map(({ xpath, appTag }) => [squeezed(xpath), appTag]),
  extensions: node.extensions.map((extension) => pick(extension, 'module name argument')),
  type: node.type && typeFacts(node.type),
  children: node.children?.map(nodeFacts),
});
