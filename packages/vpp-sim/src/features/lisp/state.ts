import { Retval, type ReplyOf } from '@yangcomb/vpp';
import type { lispEidTableDump, lispLocatorDump } from '@yangcomb/vpp/api';
import type { Handlers } from '../../feature.ts';
import type { Dataplane } from '../../state/dataplane.ts';
import { Pool } from '../../state/pool.ts';

export type Eid = ReplyOf<typeof lispEidTableDump>['seid'];

export interface LocatorSet {
  readonly index: number;
  /** Only local sets have one. */
  readonly name: string | undefined;
  locators: Partial<ReplyOf<typeof lispLocatorDump>>[];
}

export interface Mapping {
  readonly index: number;
  readonly vni: number;
  readonly eid: Eid;
  readonly isLocal: boolean;
  readonly set: LocatorSet;
  readonly key?: { readonly id: number; readonly key: Uint8Array };
  action: number;
  ttl: number;
}

export type LispPart = (handle: Handlers, lisp: Lisp, dataplane: Dataplane) => void;

export const refused = { retval: Retval.UNSPECIFIED };

const noEid: Eid = { type: 0, address: { prefix: '0.0.0.0/0' } };

/** What the parts of the LISP plugin share. */
export class Lisp {
  isEnabled = false;
  readonly modes = { xtr: true, pitr: false };
  readonly sets = new Pool<LocatorSet>();
  readonly localSets = new Map<string, LocatorSet>();
  readonly mappings = new Pool<Mapping>();
  /** By index, the last mapping there. VPP does not clear a place before it uses it again. */
  readonly formerMappings = new Map<number, Mapping>();
  /** By remote mapping, the local one. */
  readonly adjacencies = new Map<Mapping, Mapping>();
  /** By VNI, the table or the bridge domain. */
  readonly maps = { l3: new Map([[0, 0]]), l2: new Map<number, number>() };
  /** The places that a proxy ITR has ever had, which no dump shows. */
  readonly hidden = new Set<number>();
  pitr: Mapping | undefined;
  itrRlocs: LocatorSet | undefined;

  /** Most requests are refused while LISP is disabled. */
  ifEnabled<Request, Reply>(handler: (request: Request) => Reply): (request: Request) => Reply | { retval: number } {
    return (request) => (this.isEnabled ? handler(request) : { retval: Retval.LISP_DISABLED });
  }

  addSet(name: string | undefined, locators: LocatorSet['locators']): LocatorSet {
    const set = { index: this.sets.nextIndex, name, locators };
    this.sets.add(set);
    if (name !== undefined) this.localSets.set(name, set);
    return set;
  }

  addMapping(fields: Omit<Mapping, 'index'>): Mapping {
    const mapping = { ...fields, index: this.mappings.nextIndex };
    this.mappings.add(mapping);
    this.formerMappings.set(mapping.index, mapping);
    return mapping;
  }

  /** A proxy's mapping is no more than a set. The rest is what was in its place. */
  addPlaceholder(set: LocatorSet): Mapping {
    const former = this.formerMappings.get(this.mappings.nextIndex);
    return this.addMapping({ vni: 0, eid: noEid, isLocal: false, action: 0, ttl: 0, ...former, set });
  }
}
