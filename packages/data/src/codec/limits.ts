import { RpcError } from '../error.ts';

/** What bounds the memory that parsing a client's message takes. Each is the setting of that name under `limits`. */
export interface MessageLimits {
  readonly messageDepth: number;
  readonly messageNodes: number;
  readonly valueCharacters: number;
}

/** No document is deeper, whoever gives it: the codecs recurse. */
export const maxDepth = 256;

/** The XML parser needs far more for each attribute of a long tag than for an element. */
const maxAttributes = 10_000;

const excesses = {
  messageDepth: 'the message is nested too deeply',
  messageNodes: 'the message has too many nodes',
  valueCharacters: 'a value in the message is too long',
};

const tooBig = (message: string): RpcError => new RpcError('too-big', message, { type: 'rpc' });

export function requireWithin(limits: MessageLimits, name: keyof MessageLimits, amount: number): void {
  if (amount > limits[name]) throw tooBig(`${excesses[name]}: limits.${name} is ${limits[name]}`);
}

/** Past `mark`, or if there is none, past the text. */
function after(text: string, mark: string, from: number): number {
  const at = text.indexOf(mark, from);
  return at < 0 ? text.length : at + mark.length;
}

const markup = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
] as const;

/** Measures a text that need not be well-formed, and allocates nothing for its nodes. */
export function checkXmlSize(text: string, limits: MessageLimits): void {
  let [nodes, depth, valueStart] = [0, 0, 0];
  for (let start = text.indexOf('<'), end = 0; start >= 0; start = text.indexOf('<', end)) {
    const kind = text[start + 1];
    const other = kind === '!' || kind === '?' ? markup.find(([open]) => text.startsWith(open, start)) : undefined;
    // A text takes memory too, even if it is only the space between two tags.
    nodes += Number(start > end) + Number(kind !== '/');
    if (other) {
      // It does not end a value: the text on both sides of it is one.
      end = after(text, other[1], start + other[0].length);
    } else {
      requireWithin(limits, 'valueCharacters', start - valueStart);
      let attributes = 0;
      for (end = start + 1; end < text.length && text[end] !== '>';) {
        const character = text[end++];
        if (character === '"' || character === "'") end = after(text, character, end);
        else if (character === '=') attributes++;
      }
      if (attributes > maxAttributes) throw tooBig(`an element has more than ${maxAttributes} attributes`);
      nodes += attributes;
      requireWithin(limits, 'valueCharacters', end - start);
      if (kind === '/') depth--;
      else requireWithin(limits, 'messageDepth', text[end - 1] === '/' ? depth + 1 : ++depth);
      valueStart = ++end;
    }
    requireWithin(limits, 'messageNodes', nodes);
  }
  requireWithin(limits, 'valueCharacters', text.length - valueStart);
}
