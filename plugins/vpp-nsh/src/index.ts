import { definePlugin } from '@yangcomb/core';
import { EntryWriter } from './entries.ts';
import { vppNshModule } from './generated/model.ts';
import { MapWriter } from './maps.ts';
import { initializers, readers } from './readers.ts';
import { SpareInterfaces } from './spare-interfaces.ts';

export const vppNsh = definePlugin({
  name: 'vpp-nsh',
  yang: [vppNshModule],
  services: [SpareInterfaces],
  writers: [EntryWriter, MapWriter],
  readers,
  initializers,
});
