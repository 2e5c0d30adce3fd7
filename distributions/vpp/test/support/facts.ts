import { IfStatusFlags, IfType } from '@yangcomb/vpp/api';
import { lispTable } from './entries.ts';

const none = 0xffffffff;

/** Numbers that VPP hands out as it goes, and that nothing else refers to. */
const incidental = ['instance', 'entryIndex', 'mapIndex', 'lsIndex', 'interfaceName', 'devName'];

/** VPP keeps the interfaces of LISP and NSH for ever, and only sets them down. */
export const isRetired = ({ interfaceDevType, flags }) =>
  /LISP|NSH/.test(interfaceDevType) && !(flags & IfStatusFlags.adminUp);

function namerOf({ interfaces, domains, acls, lisp }) {
  function portName(index) {
    const port = interfaces.find(({ swIfIndex }) => swIfIndex === index);
    if (!port) return index === none ? 'none' : `deleted ${index}`;
    if (port.type === IfType.sub) return `${portName(port.supSwIfIndex)}.${port.subId}`;
    return port.tag || (port.interfaceDevType === 'NSH' ? 'NSH' : port.interfaceName);
  }
  const aclName = (index) => acls.find(({ aclIndex }) => aclIndex === index).tag;
  const domainName = (id) => domains.find(({ bdId }) => bdId === id)?.bdTag || id;
  const setName = (index) => lisp.sets.find(({ lsIndex }) => lsIndex === index)?.lsName ?? index === none;

  return (key, value) => {
    if (incidental.includes(key)) return undefined;
    // A proxy ITR has no EID, and VPP reports that of the mapping which had its place before.
    if (key === 'leid' && lisp.pitr !== 'N/A') return undefined;
    if (/swIfIndex/i.test(key)) return portName(value);
    // Linux numbers the TAPs that have no name as they come.
    if (key === 'hostIfName') return value.replace(/^tap\d+$/, 'tap');
    if (key === 'bdId') return domainName(value);
    if (key === 'aclIndex') return aclName(value);
    if (key === 'acls') return value.map(aclName);
    if (key === 'locatorSetIndex') return setName(value);
    if (typeof value === 'string') return value.replace(/^(02:fe|02:79:..:..)(:..)+$/, '$1');
    return value instanceof Uint8Array ? Buffer.from(value).toString('hex') : value;
  };
}

/** A NIC keeps the MTU that it was last given. Other links come and go by themselves. */
const portFact = ({ flags, mtu: [, ...mtus], ...port }, all) => ({
  ...port,
  linkMtu: undefined,
  // LISP hands a retired interface of either layer to the next virtual network.
  interfaceDevType: port.interfaceDevType.replace('L2_LISP', 'LISP'),
  mtus,
  // Below a parent that is down, an enabled sub-interface is up only if it was before.
  isEnabled: flags & all.find(({ swIfIndex }) => swIfIndex === port.supSwIfIndex).flags & IfStatusFlags.adminUp,
});

/** All that VPP has, as sorted lines with names in place of indexes, so that two VPPs can be compared. */
export function factsOf(state) {
  const { interfaces, links, tables, domains, routes, nat, lisp, ...rest } = state;
  const retired = interfaces.filter(isRetired).map(({ swIfIndex }) => swIfIndex);
  const isLiving = ({ swIfIndex }) => !retired.includes(swIfIndex);
  const switching = interfaces.filter((port) => port.interfaceName.startsWith('l2_lisp')).map((port) => port.swIfIndex);
  const { sets, mappings, tables: vnis, domains: l2Vnis, resolvers, servers, ...lispSettings } = lisp;
  const dumps = {
    ...rest,
    interfaces: interfaces.filter(isLiving).map((port) => portFact(port, interfaces)),
    // A switching interface of LISP keeps the table that it had when it was a routing one.
    links: links.filter((link) => isLiving(link) && !switching.includes(link.swIfIndex)),
    tables: tables.filter(({ tableId }) => tableId !== lispTable),
    domains: domains.map((domain) => ({ ...domain, swIfDetails: undefined })),
    members: domains.flatMap(({ bdId, swIfDetails }) => swIfDetails.map((member) => ({ bdId, ...member }))),
    paths: routes.flatMap(({ paths, ...route }) => paths.map((path) => ({ ...route, path }))),
    nat: nat.flatMap((parts) =>
      Object.entries(parts).flatMap(([part, each]) => [each].flat().map((one) => ({ [part]: one }))),
    ),
    lisp: [lispSettings, ...sets, ...mappings, ...vnis, ...l2Vnis.map(({ vni, dpTable }) => ({ vni, bdId: dpTable }))],
    resolvers,
    servers,
  };
  const named = namerOf(state);
  return Object.entries(dumps)
    .flatMap(([kind, entries]) => entries.map((entry) => `${kind} ${JSON.stringify(entry, named)}`))
    .sort();
}
