import { definePlugin } from '@yangcomb/core';
import { adjacencyWriter } from './adjacency-writer.ts';
import { LispWriter } from './enable.ts';
import { ietfLispAddressTypesModule, lispModule } from './generated/model.ts';
import { localMappingWriter } from './local-mappings.ts';
import { LocatorSetWriter } from './locator-sets.ts';
import { peerWriters } from './peers.ts';
import { LispInitializer, readers } from './read/readers.ts';
import { remoteMappingWriter } from './remote-mappings.ts';
import { settingWriters } from './settings.ts';
import { subtables } from './subtables.ts';
import { VniTableWriter } from './vni-tables.ts';

export const vppLisp = definePlugin({
  name: 'vpp-lisp',
  yang: [lispModule, ietfLispAddressTypesModule],
  writers: [
    LispWriter,
    LocatorSetWriter,
    VniTableWriter,
    ...subtables.flatMap((each) => [localMappingWriter(each), remoteMappingWriter(each), adjacencyWriter(each)]),
    ...peerWriters,
    ...settingWriters,
  ],
  readers,
  initializers: [LispInitializer],
});
