import { settingsOf, type Command } from '@yangcomb/core';
import { printable } from '@yangcomb/core/host';
import { Cluster } from '../client/cluster.ts';
import type { Change } from '../client/connection.ts';
import { Layout, parseStatus } from '../layout.ts';
import { etcdSettings } from '../settings.ts';

const heading = ['AGENT', 'GROUPS', 'STATE', 'REVISION', 'APPLIED', 'ERROR'];

export function statusTable(statuses: readonly Change[], prefix: string): string[] {
  const rows = statuses.map(({ key, value = Buffer.of() }) => {
    const { groups, state, revision, applied, error = '' } = parseStatus(value);
    const agent = key.toString().slice(prefix.length);
    return [agent, groups.join() || '-', state, String(revision), String(applied), error].map(printable);
  });
  const widths = heading.map((title, column) =>
    rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), title.length),
  );
  return [heading, ...rows].map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

export async function status(...[, get]: Parameters<Command['run']>): Promise<void> {
  const settings = get(settingsOf(etcdSettings));
  const prefix = new Layout(settings.prefix).statuses;
  const { keys } = await new Cluster(settings).ask((connection) => connection.read([prefix]));
  console.log(statusTable(keys.flat(), prefix).join('\n'));
}
