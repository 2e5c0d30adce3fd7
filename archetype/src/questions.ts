import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { checkFolder } from './project.ts';
import { Refusal } from './refusal.ts';

export interface Answers {
  readonly name?: string;
  readonly sdk?: string;
  readonly vpp?: boolean;
  readonly start?: boolean;
}

/** Asks on the terminal for what has not been given. */
export async function complete(given: Answers): Promise<Answers> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const lines = terminal[Symbol.asyncIterator]();

  /** Asks again for as long as `parse` refuses the answer. */
  async function ask<T>(question: string, parse: (answer: string) => T): Promise<T> {
    for (;;) {
      terminal.setPrompt(`${question} `);
      terminal.prompt();
      const line = await lines.next();
      if (line.done) throw new Refusal('cancelled');
      try {
        return parse(line.value.trim());
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        console.log(error.message);
      }
    }
  }

  try {
    return {
      name: given.name ?? (await ask('Name of the plugin:', parseName)),
      vpp: given.vpp ?? (await ask('Is its dataplane VPP? (y/N)', parseYes)),
      sdk: given.sdk ?? (await ask("The SDK, as a checkout's path, a git URL or a tarball:", required)),
      start: given.start ?? (await ask('Start the agent now? (y/N)', parseYes)),
    };
  } finally {
    terminal.close();
  }
}

function required(answer: string): string {
  if (answer === '') throw new Refusal('this has no default');
  return answer;
}

function parseName(answer: string): string {
  checkFolder(resolve(required(answer)));
  return answer;
}

function parseYes(answer: string): boolean {
  if (!/^(y|yes|n|no|)$/i.test(answer)) throw new Refusal('answer y or n');
  return /^y/i.test(answer);
}
