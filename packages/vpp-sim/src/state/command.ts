/** Takes from `words` those that it understands, and returns what it prints. */
export type Command = (words: string[]) => string;

export class CommandError extends Error {}

const maxQuoted = 30;

/** Input as VPP's messages show it. */
export function quoted(words: readonly string[]): string {
  const text = words.join(' ');
  return `\`${text.length > maxQuoted ? `${text.slice(0, maxQuoted)}...` : text}'`;
}
