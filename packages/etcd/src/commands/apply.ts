import { settingsOf, type Command } from '@yangcomb/core';
import { Customizers, maxTimerMs } from '@yangcomb/core/host';
import { Bell } from '../bell.ts';
import { Cluster } from '../client/cluster.ts';
import type { Connection } from '../client/connection.ts';
import { follow } from '../client/follow.ts';
import { Layout } from '../layout.ts';
import { etcdSettings, name } from '../settings.ts';
import { readFragment } from './fragment.ts';
import { Progress } from './progress.ts';
import { Rollout } from './rollout.ts';
import { write, type Written } from './write.ts';

type Options = Parameters<Command['run']>[2];

const [misuse, notAllApplied] = [2, 3];

interface Request {
  readonly kind: 'group' | 'agent';
  readonly target: string;
  readonly timeoutMs: number;
}

/** Or what is wrong with the options. */
function requestFrom({ group, agent, timeout = '60' }: Options): Request | string {
  if ((group === undefined) === (agent === undefined)) return 'give either --group or --agent';
  const [kind, target] = [group === undefined ? 'agent' : 'group', String(group ?? agent)] as const;
  const [fault] = name.safeParse(target).error?.issues ?? [];
  if (fault) return `--${kind}: ${fault.message}`;
  if (!/^\d+(\.\d+)?$/.test(String(timeout))) return '--timeout: expected a number of seconds';
  return { kind, target, timeoutMs: Math.min(Number(timeout) * 1000, maxTimerMs) };
}

function summaryOf({ revision, changes }: Written): string {
  const deleted = changes.filter(({ value }) => !value).length;
  if (changes.length === 0) return 'etcd has these keys already';
  return `revision ${revision}: ${changes.length - deleted} written, ${deleted} deleted`;
}

/** Until no agent is waiting or the time is up. Returns whether the statuses could be read at all. */
async function wait(cluster: Cluster, rollout: Rollout, progress: Progress, timeoutMs: number): Promise<boolean> {
  const [limit, end] = [new AbortController(), new Bell()];
  const timeUp = end.wait(timeoutMs).then(() => limit.abort());
  const failures = new Set<string>();
  let isInformed = false;
  async function watch(connection: Connection): Promise<void> {
    for await (const update of follow(connection, [rollout.prefix])) {
      if (limit.signal.aborted) return;
      isInformed = true;
      progress.show(rollout.update(update), rollout);
      if (rollout.count('waiting') === 0) return;
    }
  }
  await cluster.persist(
    (connection) => Promise.race([watch(connection), timeUp]),
    limit.signal,
    (reason) => {
      if (!failures.has(reason)) progress.say(`trying again after ${reason}`);
      failures.add(reason);
    },
  );
  end.ring();
  return isInformed;
}

export async function apply(...[[file = ''], get, options]: Parameters<Command['run']>): Promise<void> {
  const request = requestFrom(options);
  if (typeof request === 'string') {
    console.error(`error: ${request}`);
    process.exitCode = misuse;
    return;
  }
  const { kind, target, timeoutMs } = request;
  const settings = get(settingsOf(etcdSettings));
  const values = readFragment(file, get(Customizers));
  const [cluster, layout, progress] = [
    new Cluster(settings),
    new Layout(settings.prefix),
    new Progress(process.stdout),
  ];
  const written = await cluster.ask((connection) => write(connection, layout.keysOf(kind, target), values));
  progress.say(summaryOf(written));
  if (timeoutMs === 0) return;

  const rollout = new Rollout(written.revision, layout.statuses, (agent, { groups }) =>
    kind === 'agent' ? agent === target : groups.includes(target),
  );
  if (await wait(cluster, rollout, progress, timeoutMs)) progress.finish(rollout);
  else progress.say('the statuses could not be read within the time limit');
  if (rollout.size === 0 || rollout.count('applied') < rollout.size) process.exitCode = notAllApplied;
}
