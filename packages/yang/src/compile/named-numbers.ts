import { all, argument, describe, property, YangError, type Statement } from '../syntax/statement.ts';
import type { NamedNumbersType } from '../types/type.ts';

type Members = Pick<NamedNumbersType, 'numbers' | 'disabled'>;

const syntax = {
  enumeration: { member: 'enum', number: 'value', min: -(2 ** 31), max: 2 ** 31 - 1 },
  bits: { member: 'bit', number: 'position', min: 0, max: 2 ** 32 - 1 },
};

/** The enums or bits of a `type` statement. With a base, they are a subset of its own (RFC 7950 9.6.3). */
export function namedNumbers(
  kind: NamedNumbersType['kind'],
  statement: Statement,
  base: Members | undefined,
  isEnabled: (member: Statement) => boolean,
): Members {
  const { member: keyword, number: numberKeyword, min, max } = syntax[kind];
  const members = all(statement, keyword);
  if (members.length === 0) {
    if (base) return base;
    throw new YangError(`${describe(statement)} needs at least one "${keyword}"`, statement);
  }

  const numbers = new Map<string, number>();
  const disabled = new Set<string>();
  const taken = new Set<number>();
  let highest: number | undefined;
  for (const member of members) {
    const name = argument(member);
    const fail = (reason: string): never => {
      throw new YangError(`${describe(member)} ${reason}`, member);
    };
    const inherited = base && (base.numbers.get(name) ?? fail('is not in the base type'));
    const number = Number(property(member, numberKeyword) ?? inherited ?? (highest ?? -1) + 1);
    if (base && number !== inherited) fail(`has another ${numberKeyword} in the base type`);
    if (numbers.has(name)) fail('is defined twice');
    if (taken.has(number)) fail(`repeats the ${numberKeyword} ${number}`);
    if (number < min || number > max) fail(`has a ${numberKeyword} outside ${min}..${max}`);
    if (!isEnabled(member) || base?.disabled.has(name)) disabled.add(name);
    numbers.set(name, number);
    taken.add(number);
    highest = Math.max(highest ?? number, number);
  }
  return { numbers, disabled };
}
