import type { ModuleFile } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { modulesState, type ModulesState, type ModuleSubmodule } from '../generated/model.ts';
import { schemaId } from '../host/schema-id.ts';
import type { ReadContext, ReaderCustomizer, State } from '../plugin/customizers.ts';
import { enabledFeatures, Library } from './library.ts';

/** RFC 7895, which clients without NMDA read. */
@injectable()
export class ModulesStateReader implements ReaderCustomizer<ModulesState> {
  readonly path = modulesState;

  constructor(@inject(Library) private readonly library: Library) {}

  read(context: ReadContext): State<ModulesState> {
    const { schema } = this.library;
    const fileEntry = (file: ModuleFile): State<ModuleSubmodule> => ({
      name: file.name,
      revision: file.revision ?? '',
      schema: this.library.locate(file, context),
    });

    return {
      moduleSetId: schemaId(schema),
      module: schema.modules.map((module) => ({
        ...fileEntry(module),
        namespace: module.namespace,
        feature: enabledFeatures(module),
        deviation: [...module.deviatedBy].map(({ name, revision = '' }) => ({ name, revision })),
        conformanceType: module.implemented ? 'implement' : 'import',
        submodule: module.submodules.map(fileEntry),
      })),
    };
  }
}
