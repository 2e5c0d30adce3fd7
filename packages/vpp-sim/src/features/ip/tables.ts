import { Retval } from '@yangcomb/vpp';
import { ipTableAddDelV2, ipTableDump, swInterfaceGetTable, swInterfaceSetTable } from '@yangcomb/vpp/api';
import type { Feature } from '../../feature.ts';
import { familyOf } from '../../state/tables.ts';

/** The API holds a table once, however often it is added. */
const api = 'API';

export const ipTables: Feature = (handle, { interfaces, tables, links }) => {
  handle.call(ipTableAddDelV2, ({ isAdd, table: { tableId, isIp6, name } }) => {
    const table = tables.get(familyOf(isIp6), tableId);
    if (isAdd) tables.lock(familyOf(isIp6), tableId, api, name);
    else if (table) tables.unlock(table, api);
    return {};
  });

  handle.dump(ipTableDump, () =>
    tables.all().map(({ id, family, name }) => ({ table: { tableId: id, isIp6: family === 'ip6', name } })),
  );

  handle.call(swInterfaceSetTable, ({ swIfIndex, isIpv6, vrfId }) => {
    const port = interfaces.get(swIfIndex);
    if (!port) return { retval: Retval.INVALID_SW_IF_INDEX };
    const table = tables.get(familyOf(isIpv6), vrfId);
    if (!table) return { retval: Retval.NO_SUCH_FIB };
    const link = links.of(port, table.family);
    if (link.addresses.length > 0) return { retval: Retval.ADDRESS_FOUND_FOR_INTERFACE };
    links.bind(link, table);
    return {};
  });

  handle.call(swInterfaceGetTable, ({ swIfIndex, isIpv6 }) => {
    const port = interfaces.get(swIfIndex);
    return port ? { vrfId: links.of(port, familyOf(isIpv6)).table.id } : { retval: Retval.INVALID_SW_IF_INDEX };
  });
};
