import { definePlugin } from '@yangcomb/core';
import { ModuleLocator, sessionsMetric } from '@yangcomb/core/host';
import { ietfRestconfMonitoringModule } from './generated/model.ts';
import { Locations } from './locations.ts';
import { CapabilityReader, StreamReader } from './monitoring.ts';
import { RestconfServer } from './server.ts';
import { Sessions } from './sessions.ts';
import { restconfSettings } from './settings.ts';

export const restconfModule = definePlugin({
  name: 'restconf',
  yang: [ietfRestconfMonitoringModule],
  settings: restconfSettings,
  readers: [CapabilityReader, StreamReader],
  listeners: [RestconfServer],
  services: [Locations, Sessions],
  metrics: (get) => [sessionsMetric('restconf', () => get(Sessions).count)],
  bindings: (bind) => bind(ModuleLocator).toService(Locations),
});
