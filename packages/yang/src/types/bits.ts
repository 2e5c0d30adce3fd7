import { quote } from './bounds.ts';
import { parseEnum } from './enumeration.ts';
import { Rejection, type NamedNumbersType } from './type.ts';

export function parseBits(type: NamedNumbersType, text: string): string | Rejection {
  const names = text.match(/[^ \t\r\n]+/g) ?? [];
  for (const name of names) {
    const bit = parseEnum(type, name);
    if (bit instanceof Rejection) return bit;
  }
  if (new Set(names).size < names.length) return new Rejection(`${quote(text)} names a bit twice`);
  const position = (name: string): number => type.numbers.get(name) ?? 0;
  return names.toSorted((a, b) => position(a) - position(b)).join(' ');
}
