import { Retval } from '@yangcomb/vpp';
import { aclAddReplace, aclDel, aclDump, aclInterfaceListDump, aclInterfaceSetAclList } from '@yangcomb/vpp/api';
import type { Feature } from '../../feature.ts';
import { type Interface, unspecified } from '../../state/interfaces.ts';
import { Pool } from '../../state/pool.ts';
import { faultOf, type Rule } from './rules.ts';

interface Acl {
  readonly aclIndex: number;
  tag: string;
  r: Rule[];
}

export const acls: Feature = (handle, { interfaces }) => {
  const pool = new Pool<Acl>();
  const ingress = new Map<Interface, number[]>();
  const egress = new Map<Interface, number[]>();

  interfaces.on('deleted', (port) => {
    ingress.delete(port);
    egress.delete(port);
  });

  handle.call(aclAddReplace, ({ aclIndex, tag, r }) => {
    const retval = r.map(faultOf).find((fault) => fault !== undefined);
    if (retval) return { aclIndex, retval };
    if (aclIndex === unspecified) {
      const added = { aclIndex: pool.nextIndex, tag, r };
      pool.add(added);
      return { aclIndex: added.aclIndex };
    }
    const acl = pool.get(aclIndex);
    if (acl) Object.assign(acl, { tag, r });
    return { aclIndex, retval: acl ? 0 : Retval.NO_SUCH_ENTRY };
  });

  handle.call(aclDel, ({ aclIndex }) => {
    const isIn = (lists: typeof ingress): boolean => [...lists.values()].some((list) => list.includes(aclIndex));
    if (!pool.get(aclIndex)) return { retval: Retval.NO_SUCH_ENTRY };
    if (isIn(ingress)) return { retval: Retval.ACL_IN_USE_INBOUND };
    if (isIn(egress)) return { retval: Retval.ACL_IN_USE_OUTBOUND };
    pool.delete(aclIndex);
    return {};
  });

  handle.dump(aclDump, ({ aclIndex }) => (aclIndex === unspecified ? pool.all() : [pool.get(aclIndex) ?? []].flat()));

  handle.call(aclInterfaceSetAclList, ({ swIfIndex, nInput, acls: indexes }) => {
    const port = interfaces.get(swIfIndex);
    if (!port) return { retval: Retval.INVALID_SW_IF_INDEX };
    if (!indexes.every((index) => pool.get(index))) return { retval: Retval.NO_SUCH_ENTRY };
    function set(lists: typeof ingress, target: Interface, list: number[]): boolean {
      if (new Set(list).size < list.length) return false;
      if (list.length > 0) lists.set(target, list);
      else lists.delete(target);
      return true;
    }
    // VPP keeps the new egress list even if it refuses the other, and joins the two retvals with C's `||`.
    return set(egress, port, indexes.slice(nInput)) && set(ingress, port, indexes.slice(0, nInput))
      ? {}
      : { retval: 1 };
  });

  handle.dump(aclInterfaceListDump, ({ swIfIndex }) =>
    (swIfIndex === unspecified ? interfaces.all() : [interfaces.get(swIfIndex) ?? []].flat()).map((port) => {
      const inputs = ingress.get(port) ?? [];
      return { swIfIndex: port.index, nInput: inputs.length, acls: [...inputs, ...(egress.get(port) ?? [])] };
    }),
  );
};
