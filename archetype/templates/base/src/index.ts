import { definePlugin } from '@yangcomb/core';
import { CountHandler } from './count-handler.ts';
import { Dataplane } from './dataplane.ts';
import { ElementEvents } from './element-events.ts';
import { ElementInitializer, ElementReader } from './element-readers.ts';
import { ElementWriter } from './element-writer.ts';
import * as model from './generated/model.ts';
import { settings } from './settings.ts';

export const plugin = definePlugin({
  name: 'my-plugin',
  yang: [model.myPluginModule],
  settings,
  services: [Dataplane],
  writers: [ElementWriter],
  readers: [ElementReader],
  initializers: [ElementInitializer],
  operations: [CountHandler],
  producers: [ElementEvents],
});
