import { Vpp } from '@yangcomb/vpp';
import { bridgeDomainAddDelV2, bridgeDomainDump } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { EventEmitter } from 'node:events';

/** An element in the dataplane's own terms. */
export interface Item {
  readonly index: number;
  readonly label: string | undefined;
}

/** A tag of ours is `item` or `item:LABEL`. It tells our bridge domains from those of others. */
const ourTag = /^item(?::(.*))?$/s;

/**
 * Keeps each item as a bridge domain of VPP, whose tag has room for 58 bytes of a label.
 * `npm start` uses the simulator; `npm start -- --vpp /run/vpp/api.sock` uses a real VPP.
 */
@injectable()
export class Dataplane {
  readonly events = new EventEmitter<Record<'added' | 'removed', [index: number]>>();

  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  async add({ index, label }: Item): Promise<void> {
    const bdTag = label === undefined ? 'item' : `item:${label}`;
    await this.vpp.call(bridgeDomainAddDelV2, { isAdd: true, bdId: index, bdTag });
    this.events.emit('added', index);
  }

  async remove(index: number): Promise<void> {
    await this.vpp.call(bridgeDomainAddDelV2, { isAdd: false, bdId: index });
    this.events.emit('removed', index);
  }

  async list(): Promise<Item[]> {
    const domains = await this.vpp.dump(bridgeDomainDump);
    return domains.flatMap(({ bdId, bdTag }) => {
      const match = ourTag.exec(bdTag);
      return match ? [{ index: bdId, label: match[1] }] : [];
    });
  }
}
