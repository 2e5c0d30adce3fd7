import { Retval, type RequestOf } from '@yangcomb/vpp';
import { EidType, lispAddDelAdjacency, lispAddDelLocalEid, lispAddDelRemoteMapping } from '@yangcomb/vpp/api';
import { lispAdjacenciesGet, lispEidTableDump } from '@yangcomb/vpp/api';
import type { Decoded } from '@yangcomb/vpp/wire';
import { unspecified, type Interface } from '../../state/interfaces.ts';
import type { Link } from '../../state/links.ts';
import { oneAddDelLocalEid, oneEidTableDump } from './api/index.ts';
import { Dictionary, normalized } from './dictionary.ts';
import { refused, type Eid, type LispPart, type Mapping } from './state.ts';

const invalid = { retval: Retval.INVALID_VALUE };

export const mappings: LispPart = (handle, lisp, { tables, links }) => {
  const dictionary = new Dictionary();
  const isMapped = (vni: number, { type }: Eid): boolean => lisp.maps[type === EidType.mac ? 'l2' : 'l3'].has(vni);

  function isOwnAddress(address: string): boolean {
    const table = tables.get(address.includes(':') ? 'ip6' : 'ip4', 0);
    const isOn = ([port, link]: [Interface, Link]): boolean =>
      port.adminUp && link.addresses.some((prefix) => prefix.startsWith(`${address}/`));
    return table !== undefined && links.in(table).some(isOn);
  }

  function remove(mapping: Mapping): object {
    lisp.adjacencies.delete(mapping);
    if (mapping.isLocal) {
      for (const [remote, local] of lisp.adjacencies) if (local === mapping) lisp.adjacencies.delete(remote);
    }
    dictionary.delete(mapping);
    lisp.mappings.delete(mapping.index);
    return {};
  }

  function writeLocal(
    { isAdd, eid, vni, locatorSetName, key }: Decoded<typeof oneAddDelLocalEid.request>,
    keyId: number,
  ): object {
    const set = lisp.localSets.get(locatorSetName);
    if (!set) return invalid;
    if (!lisp.isEnabled) return { retval: Retval.LISP_DISABLED };
    if (!isMapped(vni, eid)) return invalid;
    const existing = dictionary.exactly(vni, eid);
    if (!isAdd) return existing ? remove(existing) : invalid;
    if (existing) return { retval: Retval.VALUE_EXIST };
    const fields = { vni, set, eid: normalized(eid), isLocal: true, action: 0, ttl: 0 };
    dictionary.add(lisp.addMapping({ ...fields, key: keyId === 0 ? undefined : key }));
    return {};
  }

  // The LISP API loses a key's id, in requests and in dumps.
  handle.call(oneAddDelLocalEid, (request) => writeLocal(request, request.key.id));
  handle.call(lispAddDelLocalEid, (request) =>
    writeLocal({ ...request, key: { ...request.key, id: 0 } }, request.key.id),
  );

  handle.call(
    lispAddDelRemoteMapping,
    lisp.ifEnabled(({ isAdd, vni, deid, action, rlocs }) => {
      const existing = dictionary.exactly(vni, deid);
      if (!isAdd) {
        const covering = dictionary.find(vni, deid);
        if (covering) lisp.adjacencies.delete(covering);
        // Its locator set stays for ever.
        return existing ? remove(existing) : refused;
      }
      if (rlocs.some(({ ipAddress }) => isOwnAddress(ipAddress))) return { retval: Retval.LISP_RLOC_LOCAL };
      const fields = { vni, action, eid: normalized(deid), isLocal: false, ttl: unspecified };
      if (existing) Object.assign(existing, { action, ttl: unspecified }).set.locators = rlocs;
      else dictionary.add(lisp.addMapping({ ...fields, set: lisp.addSet(undefined, rlocs) }));
      return {};
    }),
  );

  function rows(
    { eidSet, vni, eid, filter }: Omit<RequestOf<typeof lispEidTableDump>, 'eid'> & { eid: Eid },
    hasKeyId: boolean,
  ): object[] {
    const wanted = eidSet
      ? [dictionary.find(vni ?? 0, eid) ?? []].flat()
      : lisp.mappings.all().filter(({ isLocal }) => filter === 0 || filter === (isLocal ? 1 : 2));
    return wanted
      .filter(({ index }) => !lisp.hidden.has(index))
      .map(({ set, key, ...mapping }) => ({
        ...mapping,
        seid: mapping.eid,
        key: key && { ...key, id: hasKeyId ? key.id : 0 },
        locatorSetIndex: set.locators.length > 0 ? set.index : unspecified,
      }));
  }

  handle.dump(lispEidTableDump, (request) => rows(request, false));
  handle.dump(oneEidTableDump, (request) => rows({ ...request, eidSet: Number(request.eidSet) }, true));

  handle.call(
    lispAddDelAdjacency,
    lisp.ifEnabled(({ isAdd, vni, reid, leid }) => {
      const remote = dictionary.find(vni, reid);
      const local = lisp.modes.pitr ? lisp.pitr : dictionary.find(vni, leid);
      if (!remote || (isAdd && !local)) return refused;
      lisp.adjacencies.delete(remote);
      if (isAdd && local && isMapped(vni, remote.eid)) lisp.adjacencies.set(remote, local);
      return {};
    }),
  );

  handle.call(lispAdjacenciesGet, ({ vni }) => ({
    adjacencies: [...lisp.adjacencies]
      .filter(([remote]) => remote.vni === vni)
      .map(([remote, local]) => ({ reid: remote.eid, leid: local.eid })),
  }));
};
