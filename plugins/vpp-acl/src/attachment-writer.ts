import { RpcError, type WriteContext, type WriterCustomizer } from '@yangcomb/core';
import { digestOf, entryOf, InterfaceNames, Vpp } from '@yangcomb/vpp';
import { aclInterfaceListDump, aclInterfaceSetAclList } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { isDeepStrictEqual } from 'node:util';
import { AclNames, aclScope } from './acl-names.ts';
import { indexesIn, mapLists, namesIn, type Attachment, type Lists } from './attachment.ts';
import { acls, interfaces } from './generated/model.ts';

/** The message counts them in one byte. */
const maxAcls = 0xff;

const { ipv4, ipv6, l2 } = interfaces.interface;
const sub = interfaces.interface.subInterfaces.subInterface;

@injectable()
export class AttachmentWriter implements WriterCustomizer<Attachment> {
  readonly path = acls.attachmentPoints.interface;
  /** Until it has one of these an interface takes in no IP packets, so its ACLs go on first and come off last. */
  readonly before = [ipv4, ipv4.address, ipv6, ipv6.address, l2, sub.ipv4.address, sub.ipv6.address, sub.l2];

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly interfaceNames: InterfaceNames,
    @inject(AclNames) private readonly aclNames: AclNames,
  ) {}

  validate(attachment: Attachment): void {
    if (namesIn(attachment).flat().length <= maxAcls) return;
    throw new Error(`an interface can have at most ${maxAcls} ACLs, in both directions together`);
  }

  fingerprint(attachment: Attachment): string {
    return JSON.stringify([
      digestOf(attachment.interfaceId),
      ...mapLists(namesIn(attachment), (names) => names.map(digestOf)),
    ]);
  }

  create(attachment: Attachment, context: WriteContext): Promise<void> {
    return this.update(undefined, attachment, context);
  }

  async update(before: Attachment | undefined, after: Attachment, context: WriteContext): Promise<void> {
    const indexesOf = async (names: readonly string[]): Promise<number[]> =>
      (await Promise.all(names.map((name) => this.aclNames.require(name, context)))).map(({ aclIndex }) => aclIndex);
    const [ingress, egress] = namesIn(after);
    const [{ swIfIndex }, ...wanted] = await Promise.all([
      this.interfaceNames.require(after.interfaceId, context),
      indexesOf(ingress),
      indexesOf(egress),
    ]);
    await this.replace(swIfIndex, namesIn(before), wanted, context);
  }

  async delete(attachment: Attachment, context: WriteContext): Promise<void> {
    const details = await this.interfaceNames.find(attachment.interfaceId, context);
    if (details) await this.replace(details.swIfIndex, namesIn(attachment), [[], []], context);
  }

  /** One call sets both directions. In one that `wanted` leaves empty, what somebody else has attached stays. */
  private async replace(
    swIfIndex: number,
    former: Lists<string>,
    wanted: Lists<number>,
    context: WriteContext,
  ): Promise<void> {
    const current = indexesIn(await entryOf(this.vpp, aclInterfaceListDump, swIfIndex));
    const [ingress, egress] = mapLists(wanted, (indexes, direction) => {
      const ours = new Set(former[direction].map((name) => context.names(aclScope).find(name)));
      const others = current[direction].filter((index) => !ours.has(index));
      if (indexes.length === 0) return others;
      if (ours.size > 0 || others.every((index) => indexes.includes(index))) return indexes;
      throw new RpcError('in-use', `the ${direction ? 'egress' : 'ingress'} has ACLs that are not configured here`);
    });
    if (isDeepStrictEqual([ingress, egress], current)) return;
    await this.vpp.call(aclInterfaceSetAclList, { swIfIndex, nInput: ingress.length, acls: [...ingress, ...egress] });
  }
}
