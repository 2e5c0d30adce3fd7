import {
  at,
  RpcError,
  type ReadContext,
  type Transaction,
  type TransactionHook,
  type WriteContext,
} from '@yangcomb/core';
import { configuredOrInDoubt, InterfaceNames, nameInUse, Vpp } from '@yangcomb/vpp';
import type { ConfiguredInterfaces, InterfaceDetails } from '@yangcomb/vpp';
import { inject, injectable } from 'inversify';
import { bridgeDomains, interfaces, type Interface } from '../generated/model.ts';
import { kindOf } from '../kinds/index.ts';
import { physical } from '../kinds/physical.ts';
import { BridgeDomainNames } from '../l2/bridge-domain-names.ts';

@injectable()
export class InterfaceIdentities implements ConfiguredInterfaces {
  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  expected(context: ReadContext): string[] {
    return configuredOrInDoubt(at(interfaces), context).flatMap((all) => all.interface.map(({ name }) => name));
  }

  async contradicts(name: string, details: InterfaceDetails, context: ReadContext | WriteContext): Promise<boolean> {
    const configured = context.config(at(interfaces.interface, { name }));
    if (!configured) return false;
    const kind = kindOf(details);
    return (
      kind?.type !== configured.type || !(await kind.matches({ name, details, vpp: this.vpp, context }, configured))
    );
  }

  async confirms(name: string, details: InterfaceDetails, context: ReadContext | WriteContext): Promise<boolean> {
    if (!kindOf(details)?.usersTag || !context.config(at(interfaces.interface, { name }))) return false;
    return !(await this.contradicts(name, details, context));
  }
}

const isMadeByUs = (value: Interface | undefined): value is Interface =>
  value !== undefined && value.type !== physical.type;

/**
 * Refuses to give a new interface or bridge domain the name under which somebody else's is shown. A writer would do that
 * too late: once the commit is in the journal, an agent that is killed takes a domain of that name for its own leftover.
 */
@injectable()
export class NameClashHook implements TransactionHook {
  constructor(
    @inject(InterfaceNames) private readonly names: InterfaceNames,
    @inject(BridgeDomainNames) private readonly domainNames: BridgeDomainNames,
  ) {}

  async validate(transaction: Transaction): Promise<void> {
    const newNames = transaction
      .changes(interfaces.interface)
      .flatMap(({ before, after }) => (isMadeByUs(after) && !isMadeByUs(before) ? [after.name] : []));
    const newDomains = transaction
      .changes(bridgeDomains.bridgeDomain)
      .flatMap(({ before, after }) => (after && !before ? [after.name] : []));
    const [[namesake], [domain]] = await Promise.all([
      this.names.calledByVpp(newNames),
      this.domainNames.foreignAmong(newDomains),
    ]).catch((cause: unknown) => {
      // Anything else that a hook throws is reported as the client's fault.
      throw new RpcError('operation-failed', (cause as Error).message, { cause });
    });
    if (namesake) throw nameInUse(namesake.interfaceName);
    if (domain !== undefined) throw nameInUse(domain);
  }
}
