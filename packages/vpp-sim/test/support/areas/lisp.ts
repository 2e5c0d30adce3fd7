import * as api from '@yangcomb/vpp/api';
import fc from 'fast-check';
import { flag, mostly, pick } from '../arbitraries.ts';

export const prefixEid = (prefix) => ({ type: api.EidType.prefix, address: { prefix } });
const macEid = (mac) => ({ type: api.EidType.mac, address: { mac } });

const isAdd = mostly(fc.constant(true), false, false, false);
const vni = pick(0, 0, 12);
const name = pick('a', 'b');
const few = fc.nat(2);
// No interface is given such an address, so no route leads to these.
const ipAddress = pick('198.18.0.1', '198.18.0.2', '3fff::1');
const localEid = pick(prefixEid('172.16.0.9/24'), prefixEid('fd00:1::/64'), macEid('02:00:00:00:00:01'));
const remoteEid = pick(prefixEid('172.17.0.0/16'), prefixEid('172.17.1.0/24'), macEid('02:00:00:00:00:02'));
const locators = fc.array(fc.record({ swIfIndex: mostly(fc.nat(1), 5000), priority: few }), { maxLength: 2 });
const rlocs = fc.uniqueArray(fc.record({ ipAddress, weight: few }), { selector: (each) => each.ipAddress });
const key = pick({ id: 0 }, { id: 2, key: Buffer.from('secret') });

export const operations = [
  [2, 'lispEnableDisable', fc.record({ isEnable: mostly(fc.constant(true), false) })],
  [3, 'lispAddDelLocatorSet', fc.record({ isAdd, locatorSetName: name, locators })],
  [2, 'lispEidTableAddDelMap', fc.record({ isAdd, vni: pick(0, 12, 12), dpTable: pick(0, 1, 1) })],
  [1, 'lispEidTableAddDelMap', fc.constant({ isL2: true, vni: 12, dpTable: 3 })],
  [4, 'lispAddDelLocalEid', fc.record({ isAdd, vni, eid: localEid, locatorSetName: name, key })],
  [4, 'lispAddDelRemoteMapping', fc.record({ isAdd, vni, deid: remoteEid, action: fc.nat(3), rlocs })],
  [4, 'lispAddDelAdjacency', fc.record({ isAdd, vni, reid: remoteEid, leid: fc.constant(prefixEid('172.16.0.0/24')) })],
  [1, 'lispEidTableDump', fc.record({ eidSet: fc.nat(1), vni, eid: remoteEid, filter: few })],
  [1, 'lispLocatorSetDump', fc.record({ filter: few })],
  [1, 'lispAddDelMapResolver', fc.record({ isAdd, ipAddress })],
  [1, 'lispAddDelMapServer', fc.record({ isAdd, ipAddress })],
  [1, 'lispUsePetr', fc.record({ isAdd: flag, ipAddress })],
  [1, 'lispAddDelMapRequestItrRlocs', fc.record({ isAdd: flag, locatorSetName: name })],
  [1, 'lispMapRequestMode', fc.record({ isSrcDst: flag })],
  [1, 'lispRlocProbeEnableDisable', fc.record({ isEnable: flag })],
];

const isLispPort = async (vpp, index) =>
  index > 0 && (await vpp.dump(api.swInterfaceDump, { swIfIndex: index }))[0]?.interfaceDevType.includes('LISP');

/** Also what leaves VPP's own books wrong, and what the simulator does not imitate. */
export async function wouldCrash(vpp, binding, fields) {
  const isLisp = binding.request.name.startsWith('lisp_');
  if (!isLisp) return isLispPort(vpp, fields.swIfIndex ?? fields.neighbor?.swIfIndex);
  const { lisp } = await state(vpp);
  if (binding === api.lispEnableDisable) return fields.isEnable && lisp.isEnabled;
  if (binding === api.lispUsePetr) return fields.isAdd === (lisp.petr !== undefined);
  if (binding === api.lispEidTableAddDelMap) return fields.isAdd === false && fields.vni in lisp.adjacencies;
  if (binding !== api.lispAddDelLocalEid || fields.isAdd) return false;
  // The set that is named must be the mapping's.
  const [row] = await vpp.dump(api.lispEidTableDump, { eidSet: 1, vni: fields.vni, eid: fields.eid });
  return row && row.locatorSetIndex !== lisp.sets.find(({ lsName }) => lsName === fields.locatorSetName)?.lsIndex;
}

const byText = (entries) => entries.toSorted((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));

export async function state(vpp) {
  const [{ isLispEnabled }, sets, mappings, l3, l2, resolvers, servers, petr, pitr, itr, mode, probe, register] =
    await Promise.all([
      vpp.call(api.showLispStatus),
      vpp.dump(api.lispLocatorSetDump, { filter: api.LispLocatorSetFilter.local }),
      vpp.dump(api.lispEidTableDump),
      ...[false, true].map((isL2) => vpp.dump(api.lispEidTableMapDump, { isL2 })),
      ...[api.lispMapResolverDump, api.lispMapServerDump].map((dump) => vpp.dump(dump)),
      ...[api.showLispUsePetr, api.showLispPitr, api.lispGetMapRequestItrRlocs].map((call) => vpp.call(call)),
      ...[api.showLispMapRequestMode, api.showLispRlocProbeState, api.showLispMapRegisterState].map((call) =>
        vpp.call(call),
      ),
    ]);
  const adjacencies = {};
  for (const { vni } of [...l3, ...l2]) {
    const found = (await vpp.call(api.lispAdjacenciesGet, { vni })).adjacencies;
    if (found.length > 0) adjacencies[vni] = byText(found);
  }
  for (const set of sets) set.locators = await vpp.dump(api.lispLocatorDump, set);
  const lisp = {
    ...{ isEnabled: isLispEnabled, sets, mappings, adjacencies, resolvers, servers },
    ...{ tables: byText(l3), domains: byText(l2), pitr: pitr.locatorSetName, itrRlocs: itr.locatorSetName },
    ...{ isSrcDst: mode.isSrcDst, isProbing: probe.isEnabled, isRegistering: register.isEnabled },
    petr: petr.isPetrEnable ? petr.ipAddress : undefined,
  };
  return { lisp };
}

/** LISP's interfaces stay, so only a restart clears VPP. This frees what the other areas have to remove. */
export async function clear(vpp) {
  if ((await vpp.call(api.showLispStatus)).isLispEnabled) await vpp.call(api.lispEnableDisable, { isEnable: false });
}
