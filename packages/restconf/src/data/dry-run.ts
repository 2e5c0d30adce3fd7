import type { Step } from '@yangcomb/core/host';
import type { Format } from '../http/media.ts';
import { replyWith, type Reply } from '../http/resource.ts';
import { encodeTemplate } from '../http/template.ts';

/** The answer to `?dry-run`, which has the shape of the output of the rpc `yangcomb-agent:plan`. */
export function planReply(steps: readonly Step[], format: Format): Reply {
  const step = steps.map(({ kind, path, plugin }) => ({ operation: kind, path: path.toString(), plugin }));
  return replyWith(encodeTemplate('yangcomb-agent:output', 'urn:yangcomb:agent', { step }, format.encoding), format);
}
