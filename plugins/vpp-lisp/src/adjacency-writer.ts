import { at, RpcError, type Context, type Instance, type ValueContext } from '@yangcomb/core';
import type { WriteContext, WriterCustomizer } from '@yangcomb/core';
import { InterfaceNames, Vpp } from '@yangcomb/vpp';
import { lispAddDelAdjacency } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { identityOf, isPresent } from './eid-table.ts';
import { invalid, textOf, toWire, validateEid } from './eids.ts';
import { type Adjacency, type LocalMapping } from './generated/model.ts';
import { noPitr } from './pitr.ts';
import { features, vniOf, vniTable, type Subtable, type WriterClass } from './subtables.ts';
import { addressesOf, requireSource, underlay } from './underlay.ts';

const pitr = at(features.pitrCfg.locatorSet);
const petr = at(features.petrCfg.petrAddress);

function pitrSet(context: Context): string | undefined {
  const name = context.config(pitr);
  return name === noPitr ? undefined : name;
}

/** VPP picks an adjacency's locators once, so it is made anew when anything changes that the choice rests on. */
export function adjacencyWriter({ path, isL2 }: Subtable): WriterClass<Adjacency> {
  const { remoteMapping } = path.remoteMappings;

  function localMappingOf({ localEid }: Adjacency, context: Context): LocalMapping | undefined {
    const all = context.config(at(path.localMappings, context.key(vniTable)))?.localMapping;
    return all?.find(({ eid }) => textOf(eid) === textOf(localEid));
  }

  function locatorsOf(adjacency: Adjacency, context: Context): string[] {
    const name = pitrSet(context) ?? localMappingOf(adjacency, context)?.locatorSet;
    const set = name === undefined ? undefined : context.config(at(features.locatorSets.locatorSet, { name }));
    return set?.interface.map(({ interfaceRef }) => interfaceRef) ?? [];
  }

  @injectable()
  class AdjacencyWriter implements WriterCustomizer<Adjacency> {
    readonly path = remoteMapping.adjacencies.adjacency;
    readonly after = underlay;

    constructor(
      @inject(Vpp) private readonly vpp: Vpp,
      @inject(InterfaceNames) private readonly names: InterfaceNames,
    ) {}

    validate(adjacency: Adjacency, context: ValueContext): void {
      for (const eid of [adjacency.localEid, adjacency.remoteEid]) validateEid(eid, vniOf(context), isL2);
      const [local, remote] = [textOf(adjacency.localEid), textOf(adjacency.remoteEid)];
      if (remote !== textOf(context.ancestor(remoteMapping).eid)) throw invalid("remote-eid must be its mapping's EID");
      if (local.includes(':') !== remote.includes(':')) throw invalid('the two EIDs must be of one address family');
      this.refuseDefault(remote);
      if (pitrSet(context) !== undefined) return;
      this.refuseDefault(local);
      if (!localMappingOf(adjacency, context)) {
        throw new RpcError('data-missing', `no local mapping has the EID ${local}`, { appTag: 'instance-required' });
      }
    }

    dependsOn(adjacency: Adjacency, context: ValueContext): Instance[] {
      const local = localMappingOf(adjacency, context);
      return [
        ...(local ? [at(path.localMappings.localMapping, context.key(vniTable), { id: local.id })] : []),
        ...locatorsOf(adjacency, context).flatMap((name) => addressesOf(name, context)),
        at(features.mapRequestMode.mode),
        pitr,
        petr,
      ];
    }

    fingerprint({ remoteEid }: Adjacency, context: ValueContext): string {
      return identityOf(remoteEid, vniOf(context));
    }

    async create(adjacency: Adjacency, context: WriteContext): Promise<void> {
      const rlocs = context.ancestor(remoteMapping).rlocs?.locator.map(({ address }) => address) ?? [];
      const destinations = rlocs.concat(context.config(petr) ?? []);
      for (const name of locatorsOf(adjacency, context)) {
        await requireSource(this.vpp, name, (await this.names.require(name, context)).swIfIndex, destinations);
      }
      await this.send(adjacency, true, context);
    }

    async delete(adjacency: Adjacency, context: WriteContext): Promise<void> {
      const hasMapping = await isPresent(this.vpp, textOf(adjacency.remoteEid), vniOf(context), false);
      if (hasMapping) await this.send(adjacency, false, context);
    }

    private refuseDefault(eid: string): void {
      if (eid.endsWith('/0')) throw invalid(`${eid} is LISP's own default route, and VPP crashes on a second one`);
    }

    private async send({ localEid, remoteEid }: Adjacency, isAdd: boolean, context: Context): Promise<void> {
      const [leid, reid] = [localEid, remoteEid].map((eid) => toWire(textOf(eid)));
      await this.vpp.call(lispAddDelAdjacency, { isAdd, vni: vniOf(context), leid, reid });
    }
  }
  return AdjacencyWriter;
}
