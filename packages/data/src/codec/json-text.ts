import { causeOf, quote } from '@yangcomb/yang';
import { malformed } from '../error.ts';

export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [name: string]: Json;
}

export const maxDepth = 256;

export const isJsonObject = (value: Json | undefined): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length;

/** JSON.parse keeps only the last of two members with one name, which would drop a client's data in silence. */
function checkStructure(text: string): void {
  const open: (Set<string> | undefined)[] = [];
  let [start, end] = [0, 0];
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') {
      for (start = index++; text[index] !== '"'; index++) if (text[index] === '\\') index++;
      end = index;
    } else if (character === ':') {
      const raw = text.slice(start + 1, end);
      const name = raw.includes('\\') ? (JSON.parse(`"${raw}"`) as string) : raw;
      const names = open.at(-1);
      if (names?.has(name)) throw malformed(`the member ${quote(name)} is given twice, in line ${lineAt(text, index)}`);
      names?.add(name);
    } else if (character === '{' || character === '[') {
      if (open.push(character === '{' ? new Set() : undefined) > maxDepth) {
        throw malformed(`the JSON is nested more than ${maxDepth} deep`);
      }
    } else if (character === '}' || character === ']') {
      open.pop();
    }
  }
}

export function parseJson(text: string): Json {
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
  checkStructure(text);
  return value;
}
