import { Metrics, Operations, type Lookup, type Readiness, type Session } from '@yangcomb/core/host';
import { replyWith, type Reply, type Resource } from '../http/resource.ts';

const word = (text: string, status = 200): Reply => ({ ...replyWith(text, { mediaType: 'text/plain' }), status });

/** These two need no login, so each says one fixed word. */
export const liveness: Resource = { methods: { GET: () => word('alive') } };

export const readinessOf = ({ state }: Readiness): Resource => ({
  methods: { GET: () => word(state, state === 'ready' ? 200 : 503) },
});

/** It takes the right to `get`, as other state does. */
export function metricsFor(session: Session, lookup: Lookup): Resource {
  async function scrape(): Promise<Reply> {
    const { text, mediaType } = await lookup(Metrics).scrape();
    return replyWith(text, { mediaType });
  }
  return { methods: { GET: () => lookup(Operations).around('get', session, scrape) } };
}
