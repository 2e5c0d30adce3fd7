export { RpcError, type ErrorTag } from '@yangcomb/data';
export { notification, operation, pathTo } from '@yangcomb/yang';
export type { List, Notification, Operation, Path, PathTo, YangModule } from '@yangcomb/yang';
export type { Extension, Module, SchemaNode } from '@yangcomb/yang';
export { at, type Instance } from './model/instance.ts';
export type { NameScope, Names, WritableNames } from './names/names.ts';
export type { Authenticator } from './plugin/authenticator.ts';
export type {
  Awaitable,
  Connection,
  Context,
  ListReaderCustomizer,
  ReadContext,
  ReaderCustomizer,
  Service,
  State,
  ValueContext,
  WriteContext,
  WriterCustomizer,
} from './plugin/customizers.ts';
export type { Client, OperationCall, OperationHook, Transaction, TransactionHook, Upgrade } from './plugin/hooks.ts';
export type { NotificationProducer, OperationContext, OperationHandler, ProducerContext } from './plugin/messages.ts';
export type { Metric, Sample } from './plugin/metric.ts';
export { definePlugin, settingsOf, type Command, type CommandGroup, type PluginDefinition } from './plugin/plugin.ts';
export { Logger, StartupError, UnavailableError, UnknownOutcomeError, type LogLevel } from './plugin/services.ts';
