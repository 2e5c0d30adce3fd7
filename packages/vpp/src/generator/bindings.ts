import type { ApiModule } from './definitions.ts';
import { Layouts } from './layouts.ts';
import { camelCase } from './names.ts';
import { SharedTypes } from './shared-types.ts';
import { SourceFile } from './source-file.ts';

/**
 * TypeScript for the `wanted` messages, by file name: one file per VPP module, their types, and an index.
 * A request brings its reply and its events along. `wireImport` is how those files import the codec.
 */
export function generateBindings(
  modules: readonly ApiModule[],
  wanted: readonly string[],
  wireImport: string,
): Map<string, string> {
  const unknown = wanted.filter((name) => !modules.some(({ messages }) => messages.has(name)));
  if (unknown.length > 0) throw new Error(`No module of the API defines ${unknown.join(', ')}`);

  const shared = new SharedTypes(new SourceFile(wireImport));
  const files = new Map<string, string>();
  for (const module of modules) {
    const names = wanted.filter((name) => module.messages.has(name));
    if (names.length > 0)
      files.set(`${module.name}.ts`, moduleSource(module, names, shared, new SourceFile(wireImport)));
  }

  const index = new SourceFile(wireImport);
  index.add([...files.keys()].map((name) => `export * from './${name}';`).join('\n'));
  if (shared.enumNames.size > 0) index.add(`export { ${[...shared.enumNames].sort().join()} } from './types.ts';`);
  return files.set('types.ts', shared.file.toString()).set('index.ts', index.toString());
}

function moduleSource(module: ApiModule, names: readonly string[], shared: SharedTypes, file: SourceFile): string {
  const layouts = new Layouts(module, file, shared);

  function message(name: string): string {
    const definition = module.messages.get(name);
    if (!definition) throw new Error(`${module.name}.api.json does not define ${name}`);
    const fields = definition.fields.filter((field) => field.name !== '_vl_msg_id');
    const header: string[] = [];
    for (const [theirs, ours] of Object.entries({ client_index: 'client', context: 'context' })) {
      if (fields[header.length]?.name === theirs) header.push(`'${ours}'`);
    }
    const body = layouts.fields(fields.slice(header.length));
    return `${file.use('message')}('${name}', '${definition.crc}', [${header.join()}], ${body})`;
  }

  function binding(name: string): string {
    const service = module.services[name];
    if (!service || service.reply === 'null') return message(name);
    if (service.stream_msg) {
      return `${file.use('dump')}(${[name, service.stream_msg, service.reply].map(message).join()})`;
    }
    const parts = [message(name), message(service.reply)];
    if (service.events) parts.push(`[${service.events.map(camelCase).join()}]`);
    return `${file.use(service.stream ? 'dump' : 'call')}(${parts.join()})`;
  }

  for (const name of new Set(names.flatMap((name) => [...(module.services[name]?.events ?? []), name]))) {
    file.add(`export const ${camelCase(name)} = ${binding(name)};`);
  }
  return file.toString();
}
