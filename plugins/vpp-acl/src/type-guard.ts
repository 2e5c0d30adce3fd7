import { RpcError, type Transaction, type TransactionHook } from '@yangcomb/core';
import { injectable } from 'inversify';
import { acls, type Acl } from './generated/model.ts';
import { familiesByType, type Family } from './rule.ts';

const allows = ({ type }: Acl, family: Family): boolean => familiesByType.get(type)?.includes(family) ?? false;

/** Whether an entry that matched on the family is still there, and matches on none. */
function isWidened(before: Acl, after: Acl, family: Family): boolean {
  const narrow = new Set(before.aces.ace.filter(({ matches }) => matches[family]).map(({ name }) => name));
  return after.aces.ace.some(({ name, matches }) => narrow.has(name) && !matches.ipv4 && !matches.ipv6);
}

/**
 * RFC 8519's `when` deletes every match on a family once no ACL has a type for it. A writer sees only the result, an
 * entry that matches any address.
 */
@injectable()
export class TypeGuard implements TransactionHook {
  validate(transaction: Transaction): void {
    for (const { before, after } of transaction.changes(acls.acl)) {
      if (!before || !after) continue;
      for (const family of familiesByType.get(before.type) ?? []) {
        if (allows(after, family) || !isWidened(before, after, family)) continue;
        // Then the `when` still holds, and the client itself has left the match out.
        if (transaction.changes(acls)[0]?.after?.acl.some((acl) => allows(acl, family))) continue;
        throw new RpcError(
          'invalid-value',
          `the new type of ${JSON.stringify(after.name)} would delete its matches on ${family}, and those entries ` +
            'would then match any address: delete them, rename them, or give them other matches in the same commit',
        );
      }
    }
  }
}
