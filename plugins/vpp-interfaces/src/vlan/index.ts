import { dot1qTypesModule, vppVlanModule } from '../generated/model.ts';
import { addressing } from '../ip/addressing.ts';
import { isSubInterface, type Holder } from '../ip/holder.ts';
import { joined, type Part } from '../part.ts';
import { isExact } from './classification.ts';
import { SubInterfaceL2Reader, SubInterfaceL2Writer } from './l2.ts';
import { keysIn, nameIn, subInterfaces } from './names.ts';
import { SubInterfaceInitializer, SubInterfaceReader } from './readers.ts';
import { RewriteReader, RewriteWriter } from './rewrite.ts';
import { SubInterfaceWriter } from './writer.ts';

const holder: Holder = {
  nameIn,
  keysIn,
  configures: isSubInterface,
  validate(context) {
    if (!isExact(context.ancestor(subInterfaces))) throw new Error('a sub-interface routes only with match-exact-tags');
  },
};

export const vlanPart: Part = joined([
  {
    yang: [dot1qTypesModule, vppVlanModule],
    writers: [SubInterfaceWriter, SubInterfaceL2Writer, RewriteWriter],
    readers: [SubInterfaceReader, SubInterfaceL2Reader, RewriteReader],
    initializers: [SubInterfaceInitializer, SubInterfaceL2Reader, RewriteReader],
  },
  addressing(
    holder,
    (['ipv4', 'ipv6'] as const).map((family) => {
      const { address, neighbor } = subInterfaces[family];
      return { family, address, neighbor, vrfId: subInterfaces.routing[`${family}VrfId`] };
    }),
  ),
]);
