import { definePlugin } from '@yangcomb/core';
import { ietfNatModule, interfaceNatModule, yangcombNatModule } from './generated/model.ts';
import { InstanceReader, InstanceWriter, PolicyWriter } from './instance.ts';
import { MappingInitializer, MappingReader } from './mappings/readers.ts';
import { MappingWriter } from './mappings/writer.ts';
import { PoolOverlapHook } from './pools/overlaps.ts';
import { PolicyInitializer, PolicyReader } from './pools/readers.ts';
import { PoolWriter } from './pools/writer.ts';
import { SidesReader } from './sides/reader.ts';
import { SidesWriter } from './sides/writer.ts';

export const vppNat = definePlugin({
  name: 'vpp-nat',
  yang: [{ ...ietfNatModule, features: ['napt44'] }, interfaceNatModule, yangcombNatModule],
  writers: [InstanceWriter, PolicyWriter, PoolWriter, MappingWriter, SidesWriter],
  readers: [InstanceReader, PolicyReader, MappingReader, SidesReader],
  initializers: [InstanceReader, PolicyInitializer, MappingInitializer, SidesReader],
  transactionHooks: [PoolOverlapHook],
});
