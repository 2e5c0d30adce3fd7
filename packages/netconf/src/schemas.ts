import { RpcError } from '@yangcomb/data';
import { causeOf, quote, readText, type ModuleFile, type Schema } from '@yangcomb/yang';
import { ietfNetconfMonitoringIdentities as identities } from './generated/model.ts';
import { badParameter, type Parameters } from './operations/parameters.ts';

/** Every module and submodule. Revisions of one module may share a submodule. */
export function schemaFiles({ modules }: Schema): (ModuleFile & { readonly namespace: string })[] {
  const files = modules.flatMap((module) =>
    [module, ...module.submodules].map(({ name, revision, file }) => ({
      name,
      revision,
      file,
      namespace: module.namespace,
    })),
  );
  return [...new Map(files.map((each) => [`${each.name}@${each.revision ?? ''}`, each])).values()];
}

/** RFC 6022 3.1 */
export function schemaText(input: Parameters, schema: Schema): string {
  const [identifier = '', version] = [input.text('identifier'), input.text('version')];
  if ((input.text('format') ?? identities.yang) !== identities.yang) {
    throw badParameter('invalid-value', 'format', 'the only format is yang');
  }
  const namesakes = schemaFiles(schema).filter(({ name }) => name === identifier);
  const versions = namesakes.map(({ revision = '' }) => quote(revision)).join(' and ');
  const [found, second] = namesakes.filter(({ revision = '' }) => !version || revision === version);
  if (!found) {
    const message = versions
      ? `"${identifier}" has only the version ${versions}`
      : `there is no module ${quote(identifier)}`;
    throw badParameter('invalid-value', versions ? 'version' : 'identifier', message);
  }
  if (second) {
    throw new RpcError('operation-failed', `"${identifier}" has the versions ${versions}`, {
      appTag: 'data-not-unique',
    });
  }
  try {
    return readText(found.file);
  } catch (error) {
    throw new RpcError('operation-failed', causeOf(error));
  }
}
