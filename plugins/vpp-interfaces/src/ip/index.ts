import type { Context } from '@yangcomb/core';
import { ianaIfTypeIdentities, interfaces, interfacesState } from '../generated/model.ts';
import { ietfIpModule, vppFibTableManagementModule, vppIpDeviationsModule } from '../generated/model.ts';
import { joined, type Part } from '../part.ts';
import { addressing } from './addressing.ts';
import { familyInitializer, familyState, Ipv4Writer, Ipv6Writer, refuseLocal0 } from './families.ts';
import { isSubInterface, type Holder } from './holder.ts';
import { linkReaders } from './link-readers.ts';
import { Links } from './links.ts';
import { TableInitializer, TableReader, TableWriter } from './tables.ts';

const list = interfaces.interface;
const families = ['ipv4', 'ipv6'] as const;

const holder: Holder = {
  nameIn: (context) => context.key(list).name,
  keysIn: (context) => [context.key(list)],
  configures: (details) => !isSubInterface(details),
  validate(context) {
    const { type } = context.ancestor(list);
    if (type === ianaIfTypeIdentities.l2vlan) {
      throw new Error("a sub-interface has its addresses, neighbours and tables under its parent's sub-interfaces");
    }
    refuseLocal0(context);
  },
};

/** For clients of RFC 7277. */
const stateHolder = { nameIn: (context: Context): string => context.key(interfacesState.interface).name };

export const ipPart: Part = joined([
  {
    yang: [
      // The feature brings the leaf `netmask`, which Honeycomb's clients use.
      { ...ietfIpModule, features: ['ipv4-non-contiguous-netmasks'] },
      vppIpDeviationsModule,
      vppFibTableManagementModule,
    ],
    writers: [TableWriter, Ipv4Writer, Ipv6Writer],
    readers: [TableReader],
    initializers: [TableInitializer],
    services: [Links],
  },
  addressing(
    holder,
    families.map((family) => {
      const { address, neighbor } = list[family];
      return { family, address, neighbor, vrfId: list.routing[`${family}VrfId`] };
    }),
  ),
  ...families.map((family) => {
    const state = interfacesState.interface[family];
    return {
      readers: [
        familyState(holder, family, list[family]),
        familyState(stateHolder, family, state),
        ...linkReaders(stateHolder, { family, address: state.address, neighbor: state.neighbor }),
      ],
      initializers: [familyInitializer(holder, family)],
    };
  }),
]);
