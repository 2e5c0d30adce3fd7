import { dirname, relative, resolve, sep } from 'node:path';
import { builtInFolder } from '../load/sources.ts';
import { memberName, type Module, type Schema, type SchemaNode } from '../schema.ts';
import { Interfaces, literal } from './interfaces.ts';
import { camelCase, exportNames, Namespace, properties } from './names.ts';

export interface GenerateOptions {
  /** Where the code will be saved. It refers to the modules' files from there. */
  readonly outFile: string;
  /** The package from which the code imports its helpers. */
  readonly runtime: string;
}

function shapeOf(node: SchemaNode, indent = '', name = memberName(node)): string {
  if (!('dataChildren' in node)) return literal(name);
  const inner = `${indent}  `;
  const members = properties(node.dataChildren).map(
    ([property, child]) => `${inner}${property}: ${shapeOf(child, inner)},\n`,
  );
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

  const paths = schema.dataChildren.map((node) => {
    const name = names.claim(camelCase(node.name), camelCase(`${node.module.name}-${node.name}`));
    const type = interfaces.typeOf(node);
    return `export const ${name} = yang.pathTo<${type}>(${shapeOf(node)});`;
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
  return `${[header, ...constants, ...interfaces.declarations, ...paths].join('\n\n')}\n`;
}
