import { settingsOf, type YangModule } from '@yangcomb/core';
import { schemaId, startupSettings, type DatastoreName, type Lookup } from '@yangcomb/core/host';
import type { Module, Schema } from '@yangcomb/yang';
import * as model from './generated/model.ts';
import { base10, base11 } from './wire/hello.ts';

/** Each feature of ietf-netconf that works, and the versions of its capability. */
const versions = new Map([
  ['writable-running', ['1.0']],
  ['candidate', ['1.0']],
  ['confirmed-commit', ['1.0', '1.1']],
  ['rollback-on-error', ['1.0']],
  ['validate', ['1.0', '1.1']],
  ['startup', ['1.0']],
  ['xpath', ['1.0']],
]);

export function netconfModules(get: Lookup): YangModule[] {
  const hasStartup = get(settingsOf(startupSettings)).mode === 'startup';
  return [
    { ...model.ietfNetconfModule, features: [...versions.keys()].filter((name) => hasStartup || name !== 'startup') },
    { ...model.ietfNetconfNmdaModule, features: ['with-defaults'] },
    model.ietfNetconfWithDefaultsModule,
    model.ietfNetconfMonitoringModule,
    model.ietfNetconfNotificationsModule,
    model.notificationsModule,
    model.ncNotificationsModule,
    model.yangcombNetconfModule,
  ];
}

const featuresOf = (module: Module | undefined): string[] =>
  [...(module?.features ?? [])].flatMap(([name, isEnabled]) => (isEnabled ? name : []));

const netconfFeatures = (schema: Schema): string[] => featuresOf(schema.module(model.ietfNetconfModule.name));

export const datastoresOf = (schema: Schema): DatastoreName[] =>
  netconfFeatures(schema).includes('startup') ? ['running', 'candidate', 'startup'] : ['running', 'candidate'];

/** RFC 6020 5.6.4. Modules of YANG 1.1 are listed too, for the clients that do not read the library. */
function moduleCapability(module: Module): string {
  const parameters = Object.entries({
    module: module.name,
    revision: module.revision,
    features: featuresOf(module).join(),
    deviations: [...module.deviatedBy].map(({ name }) => name).join(),
  });
  return `${module.namespace}?${parameters.flatMap(([name, value]) => (value ? `${name}=${value}` : [])).join('&')}`;
}

export function capabilitiesOf(schema: Schema): string[] {
  const [id, revision = ''] = [schemaId(schema), schema.module('ietf-yang-library')?.revision];
  const protocol = [
    ...netconfFeatures(schema).flatMap((name) => versions.get(name)?.map((version) => `${name}:${version}`) ?? []),
    'notification:1.0',
    'interleave:1.0',
    'with-defaults:1.0?basic-mode=explicit&also-supported=report-all,trim',
    `yang-library:1.0?revision=${revision}&module-set-id=${id}`,
    `yang-library:1.1?revision=${revision}&content-id=${id}`,
  ];
  return [
    base10,
    base11,
    ...protocol.map((name) => `urn:ietf:params:netconf:capability:${name}`),
    ...schema.modules.filter((module) => module === schema.module(module.name)).map(moduleCapability),
  ];
}
