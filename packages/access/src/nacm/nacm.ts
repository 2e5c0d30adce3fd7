import { at } from '@yangcomb/core';
import { AccessControl, allRights, Datastore, Lookup, type Rights, type Session } from '@yangcomb/core/host';
import type { Slot } from '@yangcomb/data';
import { inject, injectable } from 'inversify';
import { ietfNetconfAcmModule, nacm } from '../generated/model.ts';
import { Denials } from './denials.ts';
import { policyOf } from './policy.ts';
import { UserRights } from './user-rights.ts';

const maxRemembered = 1000;

/** The access control of RFC 8341, by the rules in running. */
@injectable()
export class Nacm extends AccessControl {
  /** The container that `known` was worked out from. A commit that leaves it alone keeps its identity. */
  private source: Slot | undefined;
  private readonly known = new Map<string, Rights>();

  constructor(
    @inject(Lookup) private readonly lookup: Lookup,
    @inject(Denials) private readonly denials: Denials,
  ) {
    super();
  }

  rightsOf(session: Session): Rights {
    if (session.trust === 'full') return allRights;
    const datastore = this.lookup(Datastore);
    const node = datastore.schema.dataChild(ietfNetconfAcmModule.name, 'nacm');
    const source = node && datastore.running.item(node);
    if (source === undefined && session.trust === 'local') return allRights;
    if (source !== this.source || this.known.size >= maxRemembered) this.known.clear();
    this.source = source;

    const key = JSON.stringify([session.user, session.groups]);
    const rights = this.known.get(key) ?? this.workOut(session, datastore);
    this.known.set(key, rights);
    return rights;
  }

  private workOut(session: Session, datastore: Datastore): Rights {
    const configured = datastore.config(at(nacm));
    if (!configured) throw new Error('the schema has no container "nacm"');
    if (!configured.enableNacm) return allRights;
    return new UserRights(
      session.user,
      policyOf(configured, session, datastore.schema),
      datastore.schema,
      this.denials,
    );
  }
}
