import { causeOf, decodeText } from '@yangcomb/yang';
import type { Readable } from 'node:stream';
import { Failure, FailureAt } from './failure.ts';
import { errorLines } from './render/report.ts';
import type { Shell } from './shell.ts';
import { Words } from './syntax/words.ts';

/** Whole lines, as many at a time as have come. UTF-16 is read to its end first, since any byte can be in a character. */
export async function* textsIn(input: Readable): AsyncGenerator<string> {
  function decoded(bytes: Buffer): string {
    try {
      return decodeText(bytes).replace(/\r?\n$/, '');
    } catch (error) {
      throw new Failure(`cannot read the script: ${causeOf(error)}`);
    }
  }
  let rest: Buffer[] = [];
  let isWide: boolean | undefined;
  for await (const chunk of input as AsyncIterable<Buffer>) {
    isWide ??= chunk.subarray(0, 4).includes(0) || (chunk[0] ?? 0) >= 0xfe;
    const end = isWide ? 0 : chunk.lastIndexOf('\n') + 1;
    if (end > 0) yield decoded(Buffer.concat([...rest, chunk.subarray(0, end)]));
    rest = end > 0 ? [chunk.subarray(end)] : [...rest, chunk];
  }
  yield decoded(Buffer.concat(rest));
}

async function runLines(texts: AsyncIterable<string> | Iterable<string>, shell: Shell): Promise<void> {
  let number = 0;
  for await (const text of texts) {
    shell.draft.expire();
    for (const line of text.split(/\r\n?|\n/)) {
      try {
        number++;
        await shell.parse(new Words(line))();
      } catch (error) {
        throw new FailureAt(`line ${number}`, error);
      }
      if (shell.isLeaving) return;
    }
  }
  const failure = await shell.watch?.ended;
  if (failure) throw failure;
}

/** Stops at the first error, and then takes back the script's confirmed commit too. Returns the exit status. */
export async function runScript(texts: AsyncIterable<string> | Iterable<string>, shell: Shell): Promise<number> {
  const { draft, commits, output } = shell;
  try {
    await runLines(texts, shell);
    if (draft.isModified) output.warn('the script has not committed its changes, so they are dropped');
    return 0;
  } catch (error) {
    output.printErrors(errorLines(error));
    if (commits.trial === undefined) return 1;
    await commits.cancel(commits.trial).then(
      () => output.warn('the confirmed commit is rolled back'),
      (cause: unknown) => output.warn(`the confirmed commit is rolled back when its time is up: ${causeOf(cause)}`),
    );
    return 1;
  }
}
