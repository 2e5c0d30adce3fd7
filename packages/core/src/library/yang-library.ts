import type { Module, ModuleFile } from '@yangcomb/yang';
import { inject, injectable } from 'inversify';
import { ietfDatastoresIdentities, yangLibrary, type Submodule, type YangLibrary } from '../generated/model.ts';
import type { ImportOnlyModule } from '../generated/model.ts';
import { Lookup } from '../host/lookup.ts';
import { schemaId } from '../host/schema-id.ts';
import type { ReadContext, ReaderCustomizer, State } from '../plugin/customizers.ts';
import { Startup } from '../startup/startup.ts';
import { enabledFeatures, Library } from './library.ts';

/** The name of the one module set, and of the one schema: every datastore has all the modules. */
const complete = 'complete';

/** RFC 8525 */
@injectable()
export class YangLibraryReader implements ReaderCustomizer<YangLibrary> {
  readonly path = yangLibrary;

  constructor(
    @inject(Library) private readonly library: Library,
    @inject(Lookup) private readonly lookup: Lookup,
  ) {}

  read(context: ReadContext): State<YangLibrary> {
    const { schema } = this.library;
    const fileEntry = (file: ModuleFile): State<Submodule> => {
      const location = this.library.locate(file, context);
      return { name: file.name, revision: file.revision, location: location === undefined ? [] : [location] };
    };
    const moduleEntry = (module: Module): State<ImportOnlyModule> => ({
      ...fileEntry(module),
      namespace: module.namespace,
      submodule: module.submodules.map(fileEntry),
    });

    const module = schema.modules
      .filter(({ implemented }) => implemented)
      .map((each) => ({
        ...moduleEntry(each),
        feature: enabledFeatures(each),
        deviation: [...each.deviatedBy].map(({ name }) => name),
      }));
    const importOnlyModule = schema.modules
      .filter(({ implemented }) => !implemented)
      .map((each) => ({ ...moduleEntry(each), revision: each.revision ?? '' }));
    const { running, candidate, intended, operational, startup } = ietfDatastoresIdentities;
    const datastores = [running, candidate, intended, operational, ...(this.lookup(Startup).tree ? [startup] : [])];

    return {
      moduleSet: [{ name: complete, module, importOnlyModule }],
      schema: [{ name: complete, moduleSet: [complete] }],
      datastore: datastores.map((name) => ({ name, schema: complete })),
      contentId: schemaId(schema),
    };
  }
}
