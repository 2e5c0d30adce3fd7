import { RpcError, type OperationHandler } from '@yangcomb/core';
import { Vpp, VppError, type ReplyOf } from '@yangcomb/vpp';
import * as api from '@yangcomb/vpp/api';
import { inject, injectable } from 'inversify';
import { cliInband, type CliInbandInput, type CliInbandOutput } from './generated/model.ts';

/** A YANG string cannot hold most control characters (RFC 7950 section 9.4), and some commands print colours. */
const printable = (text: string): string => text.replace(/(?![\t\n\r])\p{Cc}|\p{Noncharacter_Code_Point}/gu, '\ufffd');

@injectable()
export class CliHandler implements OperationHandler<CliInbandInput, CliInbandOutput> {
  readonly operation = cliInband;

  constructor(@inject(Vpp) private readonly vpp: Vpp) {}

  async invoke({ cmd }: CliInbandInput): Promise<CliInbandOutput> {
    if (cmd === undefined) throw new RpcError('missing-element', 'give the command in "cmd"');
    try {
      const { reply } = await this.vpp.call(api.cliInband, { cmd });
      return { reply: printable(reply) };
    } catch (error) {
      if (!(error instanceof VppError)) throw error;
      const { reply } = error.reply as ReplyOf<typeof api.cliInband>;
      throw new RpcError('operation-failed', printable(reply).trimEnd() || error.message, { cause: error });
    }
  }
}
