import type { ListReaderCustomizer, Path, ReadContext, State } from '@yangcomb/core';
import { InterfaceNames, Vpp } from '@yangcomb/vpp';
import { inject, injectable } from 'inversify';
import { entryAsConfigured, readEntries } from './entries.ts';
import { vppNsh, vppNshState } from './generated/model.ts';
import { mapAsConfigured, readMaps } from './maps.ts';

function listReader<T>(
  path: Path<T>,
  read: (vpp: Vpp, context: ReadContext, names: InterfaceNames) => Promise<T[]>,
  present: (entry: T, context: ReadContext) => State<T> = (entry) => entry as State<T>,
): new (vpp: Vpp, names: InterfaceNames) => ListReaderCustomizer<T> {
  @injectable()
  class Reader implements ListReaderCustomizer<T> {
    readonly path = path;

    constructor(
      @inject(Vpp) private readonly vpp: Vpp,
      @inject(InterfaceNames) private readonly names: InterfaceNames,
    ) {}

    async list(context: ReadContext): Promise<State<T>[]> {
      return (await read(this.vpp, context, this.names)).map((entry) => present(entry, context));
    }
  }
  return Reader;
}

export const readers = [vppNsh, vppNshState].flatMap(({ nshEntries, nshMaps }) => [
  listReader(nshEntries.nshEntry, readEntries),
  listReader(nshMaps.nshMap, readMaps),
]);

export const initializers = [
  listReader(vppNsh.nshEntries.nshEntry, readEntries, entryAsConfigured),
  listReader(vppNsh.nshMaps.nshMap, readMaps, mapAsConfigured),
];
