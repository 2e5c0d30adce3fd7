import { Retval } from '@yangcomb/vpp';
import { l2InterfaceVlanTagRewrite, SubIfFlags } from '@yangcomb/vpp/api';
import type { Feature } from '../../feature.ts';
import { hardwareOf, type Interface } from '../../state/interfaces.ts';

/** By `vtrOp`, how many tags are popped and how many pushed. */
const pops = [0, 0, 0, 1, 2, 1, 1, 2, 2];
const pushes = [0, 1, 2, 0, 0, 1, 2, 1, 2];

/** Only tags with a known id can be popped, since they are pushed again on the way out. */
function knownTagsOf({ vlan }: Interface): number {
  const flags = vlan?.subIfFlags ?? SubIfFlags.noTags;
  if (flags & (SubIfFlags.noTags | SubIfFlags.outerVlanIdAny)) return 0;
  if (flags & SubIfFlags.oneTag) return 1;
  if (flags & SubIfFlags.twoTags) return flags & SubIfFlags.innerVlanIdAny ? 1 : 2;
  return 0;
}

export const tagRewrite: Feature = (handle, { interfaces }) => {
  handle.call(l2InterfaceVlanTagRewrite, ({ swIfIndex, vtrOp, pushDot1q, tag1, tag2 }) => {
    const [port, popped, pushed = 0] = [interfaces.get(swIfIndex), pops[vtrOp], pushes[vtrOp]];
    if (!port) return { retval: Retval.INVALID_SW_IF_INDEX };
    if (popped === undefined) return { retval: Retval.INVALID_VALUE };
    if (!hardwareOf(port).macAddress) return { retval: Retval.INVALID_INTERFACE };
    if (popped > knownTagsOf(port)) {
      // VPP has wiped the tags of the former rewrite by then.
      port.rewrite &&= { vtrOp: port.rewrite.vtrOp, vtrPushDot1q: 0, vtrTag1: 0, vtrTag2: 0 };
      return { retval: Retval.INVALID_VLAN_TAG_COUNT };
    }
    port.rewrite = {
      vtrOp,
      vtrPushDot1q: Number(pushed > 0 && pushDot1q !== 0),
      vtrTag1: pushed > 0 ? tag1 : 0,
      vtrTag2: pushed > 1 ? tag2 : 0,
    };
    return {};
  });
};
