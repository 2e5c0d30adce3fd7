import { joined, type Part } from '../part.ts';
import { addressWriter } from './addresses.ts';
import { bindingReader, bindingWriter } from './binding.ts';
import type { FamilyNodes, Holder } from './holder.ts';
import { linkInitializers, linkReaders } from './link-readers.ts';
import { neighborWriter } from './neighbors.ts';

/** The writers, readers and initializers of the addresses, neighbours and tables of a holder's entries. */
export const addressing = (holder: Holder, families: readonly FamilyNodes[]): Part =>
  joined(
    families.map((nodes) => {
      const tableReader = bindingReader(holder, nodes);
      return {
        writers: [bindingWriter(holder, nodes), addressWriter(holder, nodes), neighborWriter(holder, nodes)],
        readers: [tableReader, ...linkReaders(holder, nodes)],
        initializers: [tableReader, ...linkInitializers(holder, nodes)],
      };
    }),
  );
