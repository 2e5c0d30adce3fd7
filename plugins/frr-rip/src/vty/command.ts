import { RpcError } from '@yangcomb/core';
import { isIP, isIPv4 } from 'node:net';

declare const brand: unique symbol;

/** A line of FRR's command language, or some words of one. Text from outside becomes one only through `word`. */
export type Command = string & { readonly [brand]: true };

interface Kind {
  readonly accepts: (text: string) => boolean;
  /** It must not quote the text, which may be a key. */
  readonly rule: string;
}

/** FRR has no quoting. It also puts names into XPath literals and `printf` formats as they are. */
const isName = (text: string): boolean => /^[\w.+@-]+$/.test(text);

const kinds = {
  interface: {
    // ripd reads `passive-interface de` as `passive-interface default`.
    accepts: (text) => isName(text) && text.length <= 15 && !'default'.startsWith(text),
    rule: 'FRR needs an interface name of 1 to 15 letters, digits and "_.+@-" that is not "default" or a start of it',
  },
  policy: {
    accepts: (text) => isName(text) && text.length <= 128,
    rule: 'FRR needs a route-policy of 1 to 128 letters, digits and "_.+@-"',
  },
  key: {
    // It ends its line, and FRR gives a meaning to "!" and "#" only at the start, and to "|" only before a space.
    accepts: (text) => /^[!-~]{1,16}$/.test(text),
    rule: 'ripd needs a key of 1 to 16 printable ASCII characters without a space',
  },
  neighbor: { accepts: isIPv4, rule: 'ripd needs the IPv4 address of a neighbor, without a zone' },
  address: {
    accepts: (text) => isIP(text) !== 0 && !text.includes('%'),
    rule: 'FRR needs an IP address without a zone',
  },
} satisfies Record<string, Kind>;

/** Refuses a text that FRR would not take as exactly one argument of this kind. */
export function word(kind: keyof typeof kinds, text: string): Command {
  const { accepts, rule } = kinds[kind];
  if (!accepts(text)) throw new RpcError('invalid-value', rule);
  return text as Command;
}

/** In place of `word` for what a daemon has printed. It takes that back, even if `word` would not let it through. */
export const asPrinted: typeof word = (_kind, text) => text as Command;

export const cli = (keywords: TemplateStringsArray, ...parts: readonly (Command | number)[]): Command =>
  String.raw(keywords, ...parts) as Command;

export const negated = (command: Command): Command => cli`no ${command}`;

export const toggled = (command: Command, isOn: boolean): Command => (isOn ? command : negated(command));

export const keyKeywords = cli`ip rip authentication string`;

export const hasKey = (command: Command): boolean => command.startsWith(keyKeywords);

/** As an error may show it. */
export const quoted = (command: Command): string => (hasKey(command) ? `"${keyKeywords} ..."` : `"${command}"`);
