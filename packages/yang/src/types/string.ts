import { codePointName } from '../syntax/strings.ts';
import { isWithin, quote, wrongLength } from './bounds.ts';
import { Rejection, type StringType } from './type.ts';

/** RFC 7950 9.4 excludes what XML could not carry. */
const illegal = /[^\t\n\r\x20-\u{10ffff}]|\p{Surrogate}|\p{Noncharacter_Code_Point}/u;

function check({ length, patterns, typedefs }: StringType, text: string): Rejection | undefined {
  if (length) {
    const characters = text.length - (text.match(/[\ud800-\udbff]/g)?.length ?? 0);
    if (!isWithin(length, characters)) return wrongLength(length, characters);
  }
  const broken = patterns.find((pattern) => pattern.matches(text) === pattern.inverted);
  if (!broken) return undefined;
  const rule = `${broken.inverted ? 'matches the forbidden' : 'does not match the'} pattern '${broken.text}'`;
  return new Rejection(
    broken.message ?? `${quote(text)} ${rule}${typedefs[0] ? ` of ${typedefs[0]}` : ''}`,
    broken.appTag,
  );
}

export function checkCharacters(text: string): Rejection | undefined {
  const character = illegal.exec(text)?.[0];
  return character ? new Rejection(`a string cannot hold the character ${codePointName(character)}`) : undefined;
}

export function parseString(type: StringType, text: string): string | Rejection {
  const rejection = checkCharacters(text) ?? check(type, text);
  if (rejection) return rejection;
  const canonical = type.canonicalize?.(text) ?? text;
  // A derived type may forbid its base's canonical form. What is stored must be valid when it is read again.
  return typeof canonical === 'string' && canonical !== text && check(type, canonical) ? text : canonical;
}
