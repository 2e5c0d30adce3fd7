import { RpcError } from '../error.ts';
import { scanXml } from './xml-scan.ts';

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

/** Measures a text that need not be well-formed, and allocates nothing for its nodes. */
export function checkXmlSize(text: string, limits: MessageLimits): void {
  let [nodes, depth, valueStart, lastEnd] = [0, 0, 0, 0];
  scanXml(text, (kind, start, end, attributes) => {
    // A text takes memory too, even if it is only the space between two tags.
    nodes += Number(start > lastEnd) + Number(kind !== 'end') + attributes;
    lastEnd = end;
    // A comment or a CDATA section does not end a value: the text on both sides of it is one.
    if (kind !== 'other') {
      requireWithin(limits, 'valueCharacters', start - valueStart);
      if (attributes > maxAttributes) throw tooBig(`an element has more than ${maxAttributes} attributes`);
      requireWithin(limits, 'valueCharacters', end - 1 - start);
      if (kind === 'end') depth--;
      else requireWithin(limits, 'messageDepth', kind === 'empty' ? depth + 1 : ++depth);
      valueStart = end;
    }
    requireWithin(limits, 'messageNodes', nodes);
  });
  requireWithin(limits, 'valueCharacters', text.length - valueStart);
}
