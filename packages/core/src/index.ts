export { RpcError, type ErrorTag } from '@yangcomb/data';
export { pathTo, type List, type Path, type PathTo, type YangModule } from '@yangcomb/yang';
export { at, type Instance } from './model/instance.ts';
export type { NameScope, Names, WritableNames } from './names/names.ts';
export type {
  ListReaderCustomizer,
  ReadContext,
  ReaderCustomizer,
  Service,
  State,
  ValueContext,
  WriteContext,
  WriterCustomizer,
} from './plugin/customizers.ts';
export { definePlugin, settingsOf, type PluginDefinition } from './plugin/plugin.ts';
export { Logger, StartupError, type LogLevel } from './plugin/services.ts';
