import { ietfDatastoresModule, ietfYangLibraryModule } from '../generated/model.ts';
import { definePlugin } from '../plugin/plugin.ts';
import { Library } from './library.ts';
import { ModulesStateReader } from './modules-state.ts';
import { YangLibraryReader } from './yang-library.ts';

export const libraryPlugin = definePlugin({
  name: 'yang-library',
  yang: [ietfYangLibraryModule, ietfDatastoresModule],
  readers: [YangLibraryReader, ModulesStateReader],
  services: [Library],
});
