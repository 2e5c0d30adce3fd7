import type { ListReaderCustomizer, ReadContext, State } from '@yangcomb/core';
import { inject, injectable } from 'inversify';
import { AclNames, confirmed } from './acl-names.ts';
import { fromRules } from './from-rules.ts';
import { acls, type Acl } from './generated/model.ts';
import type { AclDetails } from './rule.ts';

/** Only the configuration has the entries' names, and which rules make up one. It counts while VPP bears it out. */
const describe = (name: string, details: AclDetails, context: ReadContext): State<Acl> =>
  confirmed(name, details, context) ?? fromRules(name, details.r);

/** Also the initializer. */
@injectable()
export class AclReader implements ListReaderCustomizer<Acl> {
  readonly path = acls.acl;

  constructor(@inject(AclNames) private readonly names: AclNames) {}

  async list(context: ReadContext): Promise<State<Acl>[]> {
    return [...(await this.names.list(context))].map(([name, details]) => describe(name, details, context));
  }

  async get({ name }: Pick<Acl, 'name'>, context: ReadContext): Promise<State<Acl> | undefined> {
    const details = (await this.names.find(name, context)) ?? (await this.names.list(context)).get(name);
    return details && describe(name, details, context);
  }
}
