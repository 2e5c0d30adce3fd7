import { dirname, relative, resolve, sep } from 'node:path';
import { builtInFolder } from '../load/sources.ts';
import {
  descendants,
  memberName,
  type MessageNode,
  type Module,
  type ParentNode,
  type Schema,
  type SchemaNode,
} from '../schema.ts';
import { Interfaces, literal } from './interfaces.ts';
import { camelCase, exportNames, Namespace, properties } from './names.ts';

export interface GenerateOptions {
  /** Where the code will be saved. It refers to the modules' files from there. */
  readonly outFile: string;
  /** The package from which the code imports its helpers. */
  readonly runtime: string;
}

function shapeOf(node: SchemaNode, indent = ''): string {
  const name = memberName(node);
  if (!('dataChildren' in node)) return literal(name);
  const children = node.kind === 'rpc' || node.kind === 'action' ? node.children : node.dataChildren;
  const inner = `${indent}  `;
  const members = properties(children).map(([property, child]) => `${inner}${property}: ${shapeOf(child, inner)},\n`);
  return `[${literal(name)}, {\n${members.join('')}${indent}}]`;
}

function moduleReference({ name, revision, file }: Module, outFile: string): string {
  const url = relative(dirname(outFile), file).split(sep).map(encodeURIComponent).join('/');
  const members = [
    `name: ${literal(name)}`,
    ...(revision ? [`revision: ${literal(revision)}`] : []),
    ...(resolve(dirname(file)) === builtInFolder ? [] : [`file: new URL(${literal(url)}, import.meta.url)`]),
  ];
  return `{ ${members.join(', ')} }`;
}

function identities(module: Module): string {
  const names = new Namespace([]);
  const members = [...module.identities.values()].map(
    ({ name, qualifiedName }) => `  ${names.claim(camelCase(name))}: ${literal(qualifiedName)},\n`,
  );
  return `{\n${members.join('')}} as const`;
}

/** TypeScript for a schema: a type and a typed path for each node, and constants for its modules and identities. */
export function generateTypeScript(schema: Schema, { outFile, runtime }: GenerateOptions): string {
  const names = exportNames();
  const interfaces = new Interfaces(names);
  const topNames = new Map<SchemaNode | Schema, string>();
  const claim = ({ name, module }: SchemaNode): string =>
    names.claim(camelCase(name), camelCase(`${module.name}-${name}`));

  const paths = schema.dataChildren.map((node) => {
    const name = claim(node);
    topNames.set(node, name);
    return `export const ${name} = yang.pathTo<${interfaces.typeOf(node)}>(${shapeOf(node)});`;
  });

  function pathExpression(node: Exclude<ParentNode, Schema>): string {
    const parent = node.dataParent;
    if (parent.kind === 'root') return topNames.get(node) ?? '';
    return `${pathExpression(parent)}.${properties(parent.dataChildren).find(([, child]) => child === node)?.[0] ?? ''}`;
  }
  const messages = [...descendants(schema)].flatMap((node) => {
    if (node.kind !== 'rpc' && node.kind !== 'action' && node.kind !== 'notification') return [];
    const parts = node.kind === 'notification' ? [node] : (node.children as readonly MessageNode[]);
    const types = parts.map((part) => interfaces.declare(part)).join(', ');
    const make = node.kind === 'notification' ? `notification<${types}>()` : `operation<${types}>`;
    const parent = node.dataParent.kind === 'root' ? '' : `, ${pathExpression(node.dataParent)}`;
    return `export const ${claim(node)} = yang.${make}(${shapeOf(node)}${parent});`;
  });
  const constants = schema.modules
    .filter(({ implemented }) => implemented)
    .flatMap((module) => {
      const name = (suffix: string): string => names.claim(camelCase(`${module.name}-${suffix}`));
      return [
        `export const ${name('module')}: yang.YangModule = ${moduleReference(module, outFile)};`,
        ...(module.identities.size > 0 ? [`export const ${name('identities')} = ${identities(module)};`] : []),
      ];
    });

  const header = `// Generated from YANG. Edit the modules, not this file.\nimport * as yang from ${literal(runtime)};`;
  return `${[header, ...constants, ...interfaces.declarations, ...paths, ...messages].join('\n\n')}\n`;
}
