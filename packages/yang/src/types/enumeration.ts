import { quote } from './bounds.ts';
import { Rejection, type NamedNumbersType } from './type.ts';

const maxListed = 12;

export const enabledNames = ({ numbers, disabled }: NamedNumbersType): string[] =>
  [...numbers.keys()].filter((name) => !disabled.has(name));

export function parseEnum(type: NamedNumbersType, name: string): string | Rejection {
  if (type.disabled.has(name)) return new Rejection(`${quote(name)} needs a feature that is not enabled`);
  if (type.numbers.has(name)) return name;
  const names = enabledNames(type);
  const listed = names.slice(0, maxListed).join(', ') + (names.length > maxListed ? ', ...' : '');
  return new Rejection(`${quote(name)} is not one of: ${listed}`);
}
