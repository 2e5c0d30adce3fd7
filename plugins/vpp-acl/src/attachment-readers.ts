import { at, type ListReaderCustomizer, type ReadContext, type State } from '@yangcomb/core';
import { entryOf, InterfaceNames, Vpp } from '@yangcomb/vpp';
import { aclInterfaceListDump } from '@yangcomb/vpp/api';
import { inject, injectable, injectFromBase } from 'inversify';
import { AclNames, hasOurTag } from './acl-names.ts';
import { indexesIn, mapLists, namesIn, type Attachment, type Lists } from './attachment.ts';
import { acls } from './generated/model.ts';
import type { AclDetails } from './rule.ts';

type Named = readonly [name: string, details: AclDetails];

const byIndex = (named: ReadonlyMap<string, AclDetails>): Map<number, Named> =>
  new Map([...named].map((each) => [each[1].aclIndex, each]));

@injectable()
export class AttachmentReader implements ListReaderCustomizer<Attachment> {
  readonly path = acls.attachmentPoints.interface;

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly interfaceNames: InterfaceNames,
    @inject(AclNames) private readonly aclNames: AclNames,
  ) {}

  async list(context: ReadContext): Promise<State<Attachment>[]> {
    const [ports, named] = await Promise.all([this.interfaceNames.list(context), this.aclNames.list(context)]);
    const known = byIndex(named);
    const entries = [...ports].map(async ([name, { swIfIndex }]) =>
      this.describe(name, await this.indexesOn(swIfIndex, context), known, context),
    );
    return (await Promise.all(entries)).filter((entry) => entry !== undefined);
  }

  async get(
    { interfaceId }: Pick<Attachment, 'interfaceId'>,
    context: ReadContext,
  ): Promise<State<Attachment> | undefined> {
    const port = await this.interfaceNames.get(interfaceId, context);
    if (!port) return undefined;
    const indexes = await this.indexesOn(port.swIfIndex, context);
    return this.describe(interfaceId, indexes, byIndex(await this.aclNames.among(indexes.flat(), context)), context);
  }

  protected select?(attached: Lists<Named>, configured: Attachment | undefined): Lists<Named>;

  private async indexesOn(swIfIndex: number, context: ReadContext): Promise<Lists<number>> {
    return indexesIn(await entryOf(this.vpp, aclInterfaceListDump, swIfIndex, context));
  }

  private describe(
    interfaceId: string,
    indexes: Lists<number>,
    known: ReadonlyMap<number, Named>,
    context: ReadContext,
  ): State<Attachment> | undefined {
    const configured = context.config(at(this.path, { interfaceId }));
    if (!configured && indexes.flat().length === 0) return undefined;
    const attached = mapLists(indexes, (list) => list.map((index) => known.get(index)).filter((each) => !!each));
    const [ingress, egress] = (this.select?.(attached, configured) ?? attached).map((list) => ({
      aclSets: { aclSet: list.map(([name]) => ({ name })) },
    }));
    return { interfaceId, ingress, egress };
  }
}

const isOurs = (acl: Named): boolean => hasOurTag(...acl);

@injectable()
@injectFromBase()
export class AttachmentInitializer extends AttachmentReader {
  /** Leaves out somebody else's direction of an interface where we have the other, so that no repair touches it. */
  protected override select(attached: Lists<Named>, configured: Attachment | undefined): Lists<Named> {
    if (configured) {
      const wanted = namesIn(configured);
      return mapLists(attached, (list, direction) => (wanted[direction].length > 0 ? list : list.filter(isOurs)));
    }
    return attached.some((list) => list.some(isOurs))
      ? mapLists(attached, (list) => (list.some(isOurs) ? list : []))
      : attached;
  }
}
