import { definePlugin } from '@yangcomb/core';
import { samplePluginModule } from './generated/model.ts';
import { TunnelInitializer, TunnelReader } from './tunnel-readers.ts';
import { TunnelWriter } from './tunnel-writer.ts';
import { sampleSettings } from './tunnels.ts';

export const sampleVxlan = definePlugin({
  name: 'sample-vxlan',
  yang: [samplePluginModule],
  settings: sampleSettings,
  writers: [TunnelWriter],
  readers: [TunnelReader],
  initializers: [TunnelInitializer],
});
