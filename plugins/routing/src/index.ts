import { definePlugin } from '@yangcomb/core';
import * as model from './generated/model.ts';
import {
  ProtocolFailures,
  ProtocolInitializer,
  ProtocolReader,
  ProtocolStateReader,
  ProtocolTypes,
  ProtocolWriter,
} from './protocols.ts';
import { ribCustomizers, Ribs } from './ribs.ts';

export { ProtocolType, RibProvider, type Rib, type RibHop, type RibRoute } from './contributions.ts';

const current = ribCustomizers(model.routing, model.activeRoute);
const obsolete = ribCustomizers(model.routingState, model.ietfRoutingActiveRoute);

export const routing = definePlugin({
  name: 'routing',
  yang: [{ ...model.ietfRoutingModule, features: ['multiple-ribs'] }, model.yangcombRibModule],
  services: [ProtocolTypes, Ribs],
  writers: [ProtocolWriter],
  readers: [ProtocolReader, ProtocolStateReader, ...current.readers, ...obsolete.readers],
  initializers: [ProtocolInitializer, ProtocolFailures],
  operations: [current.action, obsolete.action],
});
