import { Retval } from '@yangcomb/vpp';
import { swInterfaceEvent, wantInterfaceEvents } from '@yangcomb/vpp/api';
import type { Client, Feature } from '../feature.ts';
import { type Interface, statusFlags } from '../state/interfaces.ts';

/** As in VPP, all that happens to one index in a burst of requests is merged into one event, after their replies. */
export const interfaceEvents: Feature = (handle, { interfaces }) => {
  const pids = new Map<Client, number>();
  const changes = new Map<number, { flags: number; deleted: boolean }>();

  function record(target: Interface, deleted: boolean): void {
    if (pids.size === 0) return;
    if (changes.size === 0) queueMicrotask(publish);
    const earlier = changes.get(target.index) ?? { flags: 0, deleted };
    changes.set(target.index, { flags: earlier.flags | statusFlags(target), deleted: earlier.deleted || deleted });
  }

  function publish(): void {
    for (const [swIfIndex, change] of [...changes].sort(([a], [b]) => a - b)) {
      for (const [client, pid] of pids) client.send(swInterfaceEvent, { pid, swIfIndex, ...change });
    }
    changes.clear();
  }

  interfaces.on('added', (target) => record(target, false));
  interfaces.on('adminChanged', (target) => record(target, false));
  interfaces.on('deleted', (target) => record(target, true));

  handle.call(wantInterfaceEvents, ({ enableDisable, pid }, client) => {
    const enable = enableDisable !== 0;
    if (enable === pids.has(client)) return { retval: Retval.INVALID_REGISTRATION };
    if (enable) pids.set(client, pid);
    else pids.delete(client);
    return {};
  });

  handle.disconnect((client) => pids.delete(client));
};
