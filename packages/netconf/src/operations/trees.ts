import { Candidate, Datastore, Limits, metered, Startup, type DatastoreName } from '@yangcomb/core/host';
import { Branch, childElements, decodeXml, InstancePath } from '@yangcomb/data';
import { inject, injectable } from 'inversify';
import type { Parameters } from './parameters.ts';

/** What the configuration datastores hold. */
@injectable()
export class Trees {
  constructor(
    @inject(Datastore) private readonly datastore: Datastore,
    @inject(Candidate) private readonly candidate: Candidate,
    @inject(Startup) private readonly startup: Startup,
    @inject(Limits) private readonly limits: Limits,
  ) {}

  of(name: DatastoreName | 'intended'): Branch {
    if (name === 'candidate') return this.candidate.tree;
    return name === 'startup' ? (this.startup.tree ?? new Branch(this.datastore.schema)) : this.datastore.running;
  }

  /** A `<source>` names a datastore, or holds a whole configuration. */
  in(source: Parameters): Branch {
    const config = source.element('config');
    if (!config) return this.of(source.datastore('intended'));
    const root = InstancePath.root(this.datastore.schema);
    return metered(this.limits, () => decodeXml(childElements(config), root)).withoutVoids();
  }
}
