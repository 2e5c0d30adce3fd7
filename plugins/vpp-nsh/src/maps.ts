import { at, RpcError, type NameScope, type ReadContext, type State, type ValueContext } from '@yangcomb/core';
import type { WriteContext, WriterCustomizer } from '@yangcomb/core';
import { InterfaceNames, tolerating, Vpp, VppError, type ReplyOf, type RequestOf } from '@yangcomb/vpp';
import { nshAddDelMap, nshMapDump } from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { interfaces, vppNsh, vppNshIdentities as ids, type NshMap } from './generated/model.ts';
import { absent, identify, invalid, packed, unlessZero, unpacked, wordsFor } from './positions.ts';
import { shared } from './shared.ts';
import { SpareInterfaces } from './spare-interfaces.ts';

type Request = RequestOf<typeof nshAddDelMap>;

const path = vppNsh.nshMaps.nshMap;
const scope: NameScope = { name: 'nsh-map-context', prefix: 'nsh-map-', connection: 'vpp' };
const unspecified = 0xffffffff;

/** By VPP's numbers. */
const actions: string[] = [ids.swap, ids.push, ids.pop];
const nextNodes: (string | undefined)[] = [...Array<undefined>(3), ids.vxlanGpe, ids.vxlan4, ids.vxlan6, ids.none];

/** VPP then also notes which path the packets that come back through the tunnel are on. */
const isProxy = ({ encapType }: NshMap): boolean => encapType === ids.vxlan4 || encapType === ids.vxlan6;

@injectable()
export class MapWriter implements WriterCustomizer<NshMap> {
  readonly path = path;
  readonly after = [vppNsh.nshEntries.nshEntry];
  private readonly inVpp = shared(async () => {
    const all = await this.vpp.dump(nshMapDump, { mapIndex: unspecified });
    return new Map(all.map((details) => [details.nspNsi, details]));
  });

  constructor(
    @inject(Vpp) private readonly vpp: Vpp,
    @inject(InterfaceNames) private readonly names: InterfaceNames,
    @inject(SpareInterfaces) private readonly spares: SpareInterfaces,
  ) {}

  validate({ nshAction, mappedNsp, mappedNsi, encapType, encapIfName: name }: NshMap, context: ValueContext): void {
    if (nshAction !== ids.pop && (mappedNsp === undefined || mappedNsi === undefined)) {
      throw invalid('swap and push need mapped-nsp and mapped-nsi');
    }
    if ((encapType === ids.none) !== (name === undefined)) {
      throw invalid('every encap-type needs an encap-if-name, but for none, which takes none');
    }
    if (name === undefined) return;
    // VPP does not check, and would take another interface's index for that of a tunnel.
    const tunnel = context.config(at(interfaces.interface, { name }));
    const vxlanType = tunnel?.vxlan && (tunnel.vxlan.dst?.includes(':') ? ids.vxlan6 : ids.vxlan4);
    if (encapType !== (tunnel?.vxlanGpe ? ids.vxlanGpe : vxlanType)) {
      throw invalid(`encap-if-name must name a tunnel of the type ${encapType}`);
    }
  }

  occupies(map: NshMap): string[] {
    const proxy = `the NSH proxy on ${JSON.stringify(map.encapIfName)}`;
    return [`the NSH map for ${wordsFor(map)}`, ...(isProxy(map) ? [proxy] : [])];
  }

  fingerprint(map: NshMap): string {
    return wordsFor(map);
  }

  async create(map: NshMap, context: WriteContext): Promise<void> {
    const { mappedNsp: nsp = 0, mappedNsi: nsi = 0, encapIfName } = map;
    const request = {
      nspNsi: packed(map),
      mappedNspNsi: packed({ nsp, nsi }),
      nshAction: actions.indexOf(map.nshAction),
      nextNode: nextNodes.indexOf(map.encapType),
      swIfIndex: encapIfName === undefined ? 0 : (await this.names.require(encapIfName, context)).swIfIndex,
    };
    await this.spares.requireSound();
    await this.add(request, map, context);
    context.names(scope).bind(map.name, request.nspNsi);
  }

  async delete(map: NshMap, context: WriteContext): Promise<void> {
    // The proxy's note is filed under the index that the tunnel had, even if that is gone.
    const proxy = isProxy(map) ? (await this.inVpp()).get(packed(map)) : undefined;
    await this.vpp.call(nshAddDelMap, { ...proxy, isAdd: false, nspNsi: packed(map) }).catch(tolerating(absent));
    context.names(scope).release(map.name);
  }

  /** For a proxy, `retval` tells only of the note, and `mapIndex` only of the map. VPP may have made just one. */
  private async add(request: Request, map: NshMap, context: WriteContext): Promise<void> {
    const remove = (part: Request): Promise<unknown> => this.vpp.call(nshAddDelMap, { ...part, isAdd: false });
    const { retval, mapIndex } = await this.vpp
      .call(nshAddDelMap, { ...request, isAdd: true })
      .catch((error: unknown) => {
        if (error instanceof VppError && error.retval === -1) return error.reply as ReplyOf<typeof nshAddDelMap>;
        throw error;
      });
    if (mapIndex === unspecified) {
      if (retval === 0) context.onFailure(() => remove({ ...request, nspNsi: 0 }));
      throw new RpcError('in-use', `VPP has a map for ${wordsFor(map)} that is not configured here`);
    }
    if (retval === 0) return;
    context.onFailure(() => remove({ nspNsi: request.nspNsi }).catch(tolerating(absent)));
    throw new RpcError('in-use', 'VPP has a proxy on this tunnel that is not configured here');
  }
}

/** The model has no service index 0. */
export async function readMaps(vpp: Vpp, context: ReadContext, names: InterfaceNames): Promise<NshMap[]> {
  const dump = await context.cached(nshMapDump, () => vpp.dump(nshMapDump, { mapIndex: unspecified }));
  const all = dump.filter(({ nspNsi }) => nspNsi % 256 > 0);
  const maps = all.map(async ({ nspNsi, mappedNspNsi, nshAction, nextNode, swIfIndex }) => {
    const { nsp, nsi } = unpacked(mappedNspNsi);
    const encapType = nextNodes[nextNode];
    return {
      ...identify(nspNsi, scope, context),
      mappedNsp: nsp,
      mappedNsi: nsi || undefined,
      nshAction: actions[nshAction],
      encapType,
      encapIfName: encapType === ids.none ? undefined : await names.nameAt(swIfIndex, context),
    } as NshMap;
  });
  return Promise.all(maps);
}

export function mapAsConfigured(map: NshMap, context: ReadContext): State<NshMap> {
  const given = context.config(at(path, { name: map.name }));
  return { ...map, mappedNsp: unlessZero(map.mappedNsp ?? 0, given ? given.mappedNsp : map.mappedNsi) };
}
