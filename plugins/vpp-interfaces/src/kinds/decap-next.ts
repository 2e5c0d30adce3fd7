// A VXLAN tunnel names the node for its packets by the number of an arc out of VPP's VXLAN input node.
import { RpcError } from '@yangcomb/core';
import { Retval, tolerating, type Vpp } from '@yangcomb/vpp';
import { getNextIndex } from '@yangcomb/vpp/api';
import { v3poIdentities } from '../generated/model.ts';
import type { Found } from './kind.ts';

const { l2Input, nshProxy } = v3poIdentities;

export const decapNodes: readonly string[] = [l2Input, nshProxy];

/** It is built in. The others are numbered as plugins and clients add them. */
const l2Arc = 1;

const inputNode = (isIpv6: boolean): string => (isIpv6 ? 'vxlan6-input' : 'vxlan4-input');

async function nshArc(isIpv6: boolean, vpp: Vpp): Promise<number | undefined> {
  const reply = await vpp
    .call(getNextIndex, { nodeName: inputNode(isIpv6), nextName: 'nsh-proxy' })
    .catch(tolerating(Retval.NO_SUCH_NODE2, Retval.NO_SUCH_ENTRY));
  return reply?.nextIndex;
}

export async function arcTo(node: string, isIpv6: boolean, vpp: Vpp): Promise<number> {
  const arc = node === l2Input ? l2Arc : await nshArc(isIpv6, vpp);
  if (arc === undefined) throw new RpcError('operation-not-supported', "decap-next nsh-proxy needs VPP's NSH plugin");
  return arc;
}

/** Undefined for a node that the model has no identity for. */
export async function decapNodeAt(
  arc: number,
  isIpv6: boolean,
  vpp: Vpp,
  context: Found['context'],
): Promise<string | undefined> {
  if (arc === l2Arc) return l2Input;
  const load = (): Promise<number | undefined> => nshArc(isIpv6, vpp);
  return arc === (await ('cached' in context ? context.cached(inputNode(isIpv6), load) : load()))
    ? nshProxy
    : undefined;
}
