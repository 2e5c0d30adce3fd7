import { metered } from '@yangcomb/core/host';
import { RpcError, type InstancePath } from '@yangcomb/data';
import type { Configuration } from '../data/configurations.ts';
import { isDryRun } from '../data/methods.ts';
import { perform, type Write } from '../data/write.ts';
import { encodings, type Encoding } from '../dialect.ts';
import { parseBody } from '../http/body.ts';
import { errorsOf, HttpError, withStatus } from '../http/errors.ts';
import { replyFormat } from '../http/media.ts';
import { replyWith, type Exchange, type Reply } from '../http/resource.ts';
import { encodeTemplate, type Members } from '../http/template.ts';
import { parsePatch, yangPatch } from './document.ts';
import { editsOfPatch } from './edits.ts';

export const patchEncodings = new Map(encodings.map((encoding) => [`application/yang-patch+${encoding}`, encoding]));

/** RFC 8072 2.3 */
const encodeStatus = (patchId: string, outcome: Members, encoding: Encoding): string =>
  encodeTemplate(
    `${yangPatch.name}:yang-patch-status`,
    yangPatch.namespace,
    { 'patch-id': patchId, ...outcome },
    encoding,
  );

/** An error of one edit or of the whole patch, which the client gets inside a status. */
class PatchError extends HttpError {
  constructor(
    private readonly error: RpcError,
    private readonly patchId: string,
    private readonly editId?: string,
  ) {
    super(withStatus(error).status, error.tag, error.message, { path: error.path });
  }

  override encode(encoding: Encoding): string {
    const errors = errorsOf(this.error);
    const edit = [{ 'edit-id': this.editId, errors }];
    return encodeStatus(this.patchId, this.editId === undefined ? { errors } : { 'edit-status': { edit } }, encoding);
  }
}

/** All the edits are one transaction. */
export async function performYangPatch(
  encoding: Encoding,
  exchange: Exchange,
  target: InstancePath,
  configuration: Configuration,
): Promise<Reply> {
  const { request, dialect, limits } = exchange;
  const format = replyFormat(request, dialect);
  const { 'patch-id': id, edit } = parsePatch(await parseBody(exchange, encoding), dialect);
  const write: Write = {
    isDryRun: isDryRun(exchange),
    needsTarget: 'implied',
    editsFor: (tree, rights) =>
      metered(limits, () =>
        editsOfPatch(edit, target, tree, rights, dialect, (error, editId) => new PatchError(error, id, editId)),
      ),
    reply: () => replyWith(encodeStatus(id, { ok: null }, format.encoding), format),
  };
  try {
    return await perform(write, exchange, target, configuration);
  } catch (error) {
    // A missing target and a failed precondition stop the patch before it is processed (RFC 8072 2.7).
    throw error instanceof RpcError && !(error instanceof HttpError) ? new PatchError(error, id) : error;
  }
}
