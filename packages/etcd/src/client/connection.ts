import { causeOf } from '@yangcomb/yang';
import type { Etcd3, IKeyValue } from 'etcd3';

/** Without a value, the key is deleted. */
export interface Change {
  readonly key: Buffer;
  readonly value?: Buffer | undefined;
}

export interface Revised extends Change {
  readonly revision: number;
}

export interface Snapshot {
  readonly revision: number;
  /** For each prefix. */
  readonly keys: readonly (readonly Revised[])[];
}

/** A key as a text that no other shares, even if it is not UTF-8. */
export const idOf = ({ key }: Change): string => key.toString('latin1');

/** Without gRPC's code, and without what it adds about itself. */
export const reasonOf = (error: unknown): string =>
  causeOf(error)
    .replace(/^\d+ [A-Z_]+: (No connection established\. Last error: (Error: )?)?/, '')
    .replace(/\.? Resolution note:.*/s, '')
    .replace(/ \([\d-]+T[\d:.]+Z\)$/, '')
    .replace(/^Deadline exceeded after .*/s, 'no answer within etcd.timeoutMs');

/** Every prefix ends in a slash, and "0" is the character after that. */
const rangeOf = (prefix: string): { key: Buffer; range_end: Buffer } => ({
  key: Buffer.from(prefix),
  range_end: Buffer.from(`${prefix.slice(0, -1)}0`),
});

const revised = ({ key, value, mod_revision }: IKeyValue): Revised => ({ key, value, revision: Number(mod_revision) });

/**
 * To one member of the cluster. Nothing is tried again: after any failure, close it and make another.
 *
 * It uses etcd3's plain calls. Its `Watcher` resumes after the revision in the last header, which skips the events that
 * were still to come, and its `Lease` gives up for good after an outage.
 */
export class Connection {
  private readonly watches: { cancel(): void }[] = [];
  isOpen = true;

  constructor(
    readonly endpoint: string,
    private readonly client: Etcd3,
    private readonly timeoutMs: number,
  ) {}

  async read(prefixes: readonly string[]): Promise<Snapshot> {
    const success = prefixes.map((prefix) => ({ request_range: rangeOf(prefix) }));
    const { header, responses } = await this.client.kv.txn({ success });
    return { revision: Number(header.revision), keys: responses.map((each) => each.response_range.kvs.map(revised)) };
  }

  /** Whether the keys, of which there were `count` at the revision `since`, were any different at `until`. */
  async hasChanged(prefix: string, count: number, since: number, until: number): Promise<boolean> {
    const request = { ...rangeOf(prefix), revision: until, min_mod_revision: since + 1, keys_only: true, limit: 1 };
    // The count is that of the whole range, whatever the filter and the limit. The member has reached `until`.
    const reply = await this.client.kv.range({ ...request, serializable: true });
    return reply.kvs.length > 0 || Number(reply.count) !== count;
  }

  /** The changes of one revision come in one call. It never resolves, and rejects when the watch ends. */
  async watch(prefix: string, after: number, receive: (changes: Revised[]) => void): Promise<never> {
    const stream = await this.client.watchClient.watch();
    this.watches.push(stream);
    return new Promise((_, reject) => {
      stream.on('error', reject).on('end', () => reject(new Error('the watch has ended')));
      stream.on('data', ({ canceled, cancel_reason, events }) => {
        if (canceled) reject(new Error(cancel_reason || 'the revisions to watch have been compacted'));
        else
          receive(events.map(({ type, kv }) => ({ ...revised(kv), ...(type === 'Delete' && { value: undefined }) })));
      });
      if (!this.isOpen) stream.cancel();
      else stream.write({ create_request: { ...rangeOf(prefix), start_revision: after + 1 } });
    });
  }

  /**
   * One transaction. Resolves with its revision; or with nothing, if since the snapshot a key of the prefix was written
   * or all were deleted.
   */
  async write(changes: readonly Change[], prefix: string, { revision, keys }: Snapshot): Promise<number | undefined> {
    // An empty range compares as one key with the revision 0.
    const floor = keys.flat().length > 0 ? 0 : -1;
    const { succeeded, header } = await this.client.kv.txn({
      compare: [
        { ...rangeOf(prefix), target: 'Mod', result: 'Less', mod_revision: revision + 1 },
        { ...rangeOf(prefix), target: 'Mod', result: 'Greater', mod_revision: floor },
      ],
      success: changes.map(({ key, value }) =>
        value ? { request_put: { key, value } } : { request_delete_range: { key } },
      ),
    });
    return succeeded ? Number(header.revision) : undefined;
  }

  async put(key: string, value: string, lease: string): Promise<void> {
    await this.client.kv.put({ key: Buffer.from(key), value: Buffer.from(value), lease });
  }

  async grant(seconds: number): Promise<string> {
    return (await this.client.leaseClient.leaseGrant({ TTL: seconds })).ID;
  }

  /** False if the lease has expired. */
  async renew(lease: string): Promise<boolean> {
    const stream = await this.client.leaseClient.leaseKeepAlive({ deadline: Date.now() + this.timeoutMs });
    return new Promise((resolve, reject) => {
      stream.on('error', reject).on('end', () => reject(new Error('the lease was not renewed')));
      stream.on('data', ({ TTL }) => resolve(Number(TTL) > 0));
      stream.write({ ID: lease });
      stream.end();
    });
  }

  async revoke(lease: string): Promise<void> {
    await this.client.leaseClient.leaseRevoke({ ID: lease });
  }

  close(): void {
    this.isOpen = false;
    for (const watch of this.watches.splice(0)) watch.cancel();
    this.client.close();
  }
}
