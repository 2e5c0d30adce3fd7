import type { Json, JsonObject } from '@yangcomb/data';
import type { Row } from './rows.ts';

/** Puts rows, sorted by rank, together as one RFC 7951 document. It needs no schema, so it works when that has changed. */
export function assemble(rows: readonly Row[]): JsonObject {
  const lists = new Map<string, Json[]>();
  const holders = new Map<string, Json | undefined>([['', {}]]);
  const values = rows.map(([, , json]) => JSON.parse(json) as Json);
  rows.forEach(([path], index) => {
    if (path === '') return;
    const list = path.slice(0, path.lastIndexOf('='));
    if (lists.get(list)?.push(values[index] as Json)) return;
    lists.set(list, [values[index] as Json]);
    if (rowAround(list) !== '') holders.set(rowAround(list), undefined);
  });
  rows.forEach(([path], index) => holders.has(path) && holders.set(path, values[index]));

  for (const [list, value] of lists) {
    const row = rowAround(list);
    const members = list.slice(row.length + 1).split('/');
    const name = members.pop() ?? '';
    const holder = members.reduce((object, member) => (object as JsonObject | undefined)?.[member], holders.get(row));
    if (!holder) throw new Error(`the rows of ${list} have no parent`);
    Object.defineProperty(holder, name, { value, enumerable: true, writable: true, configurable: true });
  }
  return holders.get('') as JsonObject;
}

const rowAround = (list: string): string => list.slice(0, list.indexOf('/', list.lastIndexOf('=') + 1));
