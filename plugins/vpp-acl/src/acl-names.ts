import { at, RpcError, type Context, type NameScope, type ReadContext, type WriteContext } from '@yangcomb/core';
import { answersTo, configuredOrInDoubt, nameAll, tagOf, Vpp, type Label } from '@yangcomb/vpp';
import { aclDump } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { isDeepStrictEqual } from 'node:util';
import { acls, type Acl } from './generated/model.ts';
import type { AclDetails } from './rule.ts';
import { toRules } from './to-rules.ts';

export const aclScope: NameScope = { name: 'acl-context', prefix: 'acl-', connection: 'vpp' };

/** In a dump, all ACLs; in a write, a new one. */
export const noIndex = 0xffffffff;

const labelOf = ({ aclIndex, tag }: AclDetails): Label => ({
  handle: aclIndex,
  tag,
  ownName: `${aclScope.prefix}${aclIndex}`,
});

export const hasOurTag = (name: string, { tag }: AclDetails): boolean => tag === tagOf(name);

/** The configured ACL, provided that VPP has exactly its rules. */
export function confirmed(name: string, { r }: AclDetails, context: Context): Acl | undefined {
  const configured = context.config(at(acls.acl, { name }));
  return configured && isDeepStrictEqual(toRules(configured), r) ? configured : undefined;
}

/** Between the names of ACLs and VPP's indexes, which it reuses. */
@injectable()
export class AclNames {
  private readonly lookups = new Map<number, Promise<AclDetails[]>>();

  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  async find(name: string, context: ReadContext | WriteContext): Promise<AclDetails | undefined> {
    const index = context.names(aclScope).find(name);
    const [details] = index === undefined ? [] : await this.lookUp(index);
    return details && answersTo(name, labelOf(details)) ? details : undefined;
  }

  async require(name: string, context: WriteContext): Promise<AclDetails> {
    const details = await this.find(name, context);
    if (details) return details;
    throw new RpcError('operation-failed', `VPP no longer has the ACL ${JSON.stringify(name)}`);
  }

  list(context: ReadContext): Promise<ReadonlyMap<string, AclDetails>> {
    return context.cached(this, async () => this.name(await this.vpp.dump(aclDump, { aclIndex: noIndex }), context));
  }

  /** Only the ACLs with these indexes. */
  async among(indexes: readonly number[], context: ReadContext): Promise<ReadonlyMap<string, AclDetails>> {
    return this.name((await Promise.all([...new Set(indexes)].map((index) => this.lookUp(index)))).flat(), context);
  }

  /** A configured name passes to a newcomer without our tag only if that has the configured rules. */
  private name(found: readonly AclDetails[], context: ReadContext): Promise<Map<string, AclDetails>> {
    const names = context.names(aclScope);
    const adopted = new Set(found.filter((each) => names.find(labelOf(each).ownName) === each.aclIndex));
    const isReserved = (name: string, details: AclDetails): boolean =>
      !adopted.has(details) && !!context.config(at(acls.acl, { name })) && !confirmed(name, details, context);
    const expected = (): string[] =>
      configuredOrInDoubt(at(acls), context).flatMap((all) => all.acl.map(({ name }) => name));
    return nameAll(found, labelOf, names, { expected, isReserved });
  }

  /** The answer has every rule, so the interfaces that get an ACL at one time share it. */
  private lookUp(aclIndex: number): Promise<AclDetails[]> {
    let lookup = this.lookups.get(aclIndex);
    if (!lookup) {
      lookup = this.vpp.dump(aclDump, { aclIndex }).finally(() => this.lookups.delete(aclIndex));
      this.lookups.set(aclIndex, lookup);
    }
    return lookup;
  }
}
