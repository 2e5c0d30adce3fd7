import { causeOf, quote } from '@yangcomb/yang';
import { malformed } from '../error.ts';
import { maxDepth, requireWithin, type MessageLimits } from './limits.ts';

export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [name: string]: Json;
}

export const isJsonObject = (value: Json | undefined): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length;

const [quotationMark, backslash, colon, comma] = [0x22, 0x5c, 0x3a, 0x2c];

/** Where the string that opens at `start` closes. */
function endOfString(text: string, start: number): number {
  let index = start + 1;
  while (index < text.length && text.charCodeAt(index) !== quotationMark)
    index += text.charCodeAt(index) === backslash ? 2 : 1;
  return index;
}

/** Counts the members in a text that need not be JSON, and refuses one that is too much to parse. */
function membersInText(text: string, limits: MessageLimits | undefined): number {
  let [members, nodes, depth, deepest, longest] = [0, 1, 0, 0, 0];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    // A brace and a bracket differ in this one bit.
    const bracket = code | 0x20;
    if (code === quotationMark) {
      const start = index + 1;
      index = endOfString(text, index);
      longest = Math.max(longest, index - start);
    } else if (code === colon) members++;
    else if (code === comma) nodes++;
    else if (bracket === 0x7d) depth--;
    else if (bracket === 0x7b) {
      nodes++;
      deepest = Math.max(deepest, ++depth);
    }
  }
  if (limits) {
    requireWithin(limits, 'messageDepth', deepest);
    requireWithin(limits, 'messageNodes', nodes);
    requireWithin(limits, 'valueCharacters', longest);
  }
  if (deepest > maxDepth) throw malformed(`the JSON is nested more than ${maxDepth} deep`);
  return members;
}

function membersIn(value: Json | undefined): number {
  let members = 0;
  if (Array.isArray(value)) for (const each of value) members += membersIn(each);
  else if (isJsonObject(value)) for (const name in value) members += 1 + membersIn(value[name]);
  return members;
}

function refuseRepeatedMember(text: string): void {
  const open: Set<string>[] = [];
  let [start, end] = [0, 0];
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') {
      [start, end] = [index, (index = endOfString(text, index))];
    } else if (character === ':') {
      const name = JSON.parse(text.slice(start, end + 1)) as string;
      const names = open.at(-1);
      if (names?.has(name)) throw malformed(`the member ${quote(name)} is given twice, in line ${lineAt(text, index)}`);
      names?.add(name);
    } else if (character === '{') {
      open.push(new Set());
    } else if (character === '}') {
      open.pop();
    }
  }
}

export function parseJson(text: string, limits?: MessageLimits): Json {
  const members = membersInText(text, limits);
  let value: Json;
  try {
    value = JSON.parse(text) as Json;
  } catch (error) {
    const reason = causeOf(error).replace(
      /(?:in JSON )?at position (\d+).*/,
      (_, at) => `in line ${lineAt(text, Number(at))}`,
    );
    throw malformed(`this is not valid JSON: ${reason.replace(/ is not valid JSON$/, '').replace(/\s+/g, ' ')}`);
  }
  // JSON.parse keeps only the last of two members with one name, which would drop a client's data in silence.
  if (membersIn(value) !== members) refuseRepeatedMember(text);
  return value;
}
