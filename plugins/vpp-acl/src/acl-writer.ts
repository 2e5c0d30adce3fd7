import { RpcError, type WriteContext, type WriterCustomizer } from '@yangcomb/core';
import { digestOf, nameInUse, Retval, tagOf, tolerating, Vpp } from '@yangcomb/vpp';
import { aclAddReplace, aclDel } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { AclNames, aclScope, noIndex } from './acl-names.ts';
import { acls, type Acl } from './generated/model.ts';
import { toRules } from './to-rules.ts';

const inUse = tolerating(Retval.ACL_IN_USE_INBOUND, Retval.ACL_IN_USE_OUTBOUND, Retval.ACL_IN_USE_BY_LOOKUP_CONTEXT);

const { ipv4, ipv6, tcp, udp, icmp } = acls.acl.aces.ace.matches;

@injectable()
export class AclWriter implements WriterCustomizer<Acl> {
  readonly path = acls.acl;
  readonly unsupported = [
    ...[ipv4, ipv6].flatMap((ip) => [ip.dscp, ip.ecn, ip.length, ip.ttl]),
    ...[ipv4.ihl, ipv4.flags, ipv4.offset, ipv4.identification, ipv6.flowLabel],
    ...[tcp.sequenceNumber, tcp.acknowledgementNumber, tcp.dataOffset, tcp.reserved],
    ...[tcp.windowSize, tcp.urgentPointer, tcp.options, udp.length, icmp.restOfHeader],
  ];
  /** So an interface keeps this ACL until one call gives it the list without it. */
  readonly isDeletedLast = true;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(AclNames) private readonly names: AclNames,
  ) {}

  validate(acl: Acl): void {
    toRules(acl);
  }

  /** The name alone will not do, since a commit may have asked for one that somebody else's ACL goes by. */
  fingerprint(acl: Acl): string {
    return `${digestOf(acl.name)} ${JSON.stringify(toRules(acl))}`;
  }

  async create(acl: Acl, context: WriteContext): Promise<void> {
    if (await this.names.find(acl.name, context)) throw nameInUse(acl.name);
    const { aclIndex } = await this.vpp.call(aclAddReplace, {
      aclIndex: noIndex,
      tag: tagOf(acl.name),
      r: toRules(acl),
    });
    context.names(aclScope).bind(acl.name, aclIndex);
  }

  /** In place, so the interfaces go from the old rules to the new ones at once. */
  async update(_before: Acl, after: Acl, context: WriteContext): Promise<void> {
    const { aclIndex, tag } = await this.names.require(after.name, context);
    await this.vpp.call(aclAddReplace, { aclIndex, tag, r: toRules(after) });
  }

  async delete({ name }: Acl, context: WriteContext): Promise<void> {
    const details = await this.names.find(name, context);
    if (details && !(await this.vpp.call(aclDel, { aclIndex: details.aclIndex }).catch(inUse))) {
      throw new RpcError('in-use', 'VPP uses the ACL for something that is not configured here');
    }
    context.names(aclScope).release(name);
  }
}
