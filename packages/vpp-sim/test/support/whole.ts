import { execSync } from 'node:child_process';
import { areas } from './areas/index.ts';

const every = Object.values(areas);

/** An area's `inOrder(entries)` sorts those of its dumps whose order VPP leaves to chance. */
const inOrder = (dump) => every.reduce((entries, area) => area.inOrder?.(entries) ?? entries, dump);

/** An answer without what differs between two runs of VPP. */
export function comparable(answer) {
  if (Array.isArray(answer)) return inOrder(answer.map(comparable));
  if (typeof answer !== 'object') return answer;
  if ('vpePid' in answer) return { ...answer, vpePid: answer.vpePid > 0 };
  return every.reduce((rest, area) => area.comparable?.(rest) ?? rest, answer);
}

/** All that VPP has. One dump follows the other, which also gives VPP the turns that it needs to send its events. */
export async function stateOf(vpp) {
  const dumps = [];
  for (const area of every) dumps.push(...Object.entries((await area.state?.(vpp)) ?? {}));
  return Object.fromEntries(dumps.map(([name, dump]) => [name, comparable(dump)]));
}

/** Just local0, and table 0 of each family. */
export const isFresh = ({ interfaces, domains, tables }) => interfaces.length + domains.length + tables.length === 3;

/** VPP never lets go of what LISP and NSH have made, so then it takes the command in `VPP_RESTART`. */
export async function removeEverything(vpp) {
  for (const area of every) await area.clear?.(vpp);
  if (isFresh(await stateOf(vpp)) || !process.env.VPP_RESTART) return;
  await vpp.close();
  execSync(process.env.VPP_RESTART, { stdio: 'ignore' });
  await vpp.connect();
}

export async function forgetHistory(vpp, count) {
  for (const area of every) await area.forgetHistory?.(vpp, count);
}

export async function wouldCrash(vpp, binding, fields) {
  for (const area of every) if (await area.wouldCrash?.(vpp, binding, fields)) return true;
  return false;
}
