import { expect, test } from '@jest/globals';
import { refusal, summary } from './support/model.ts';
import { typeCases, typeModel as m } from './support/type-cases.ts';

for (const { title, encoding, text, path, expected } of typeCases) {
  const decode = () => (encoding === 'XML' ? m.fromXml(text) : m.fromJson(text));
  if (expected) {
    test(`${title} in ${encoding} is kept in its canonical form`, () => {
      expect(m.toJson(decode())).toBe(expected);
      expect(m.toJson(m.fromXml(m.toXml(decode())))).toBe(expected);
    });
  } else {
    test(`${title} in ${encoding} is refused`, () => {
      const hasIllegalCharacter = encoding === 'XML' && !/^[\n -~😀]*$/u.test(text);
      expect(summary(refusal(decode))).toBe(hasIllegalCharacter ? 'malformed-message' : `invalid-value ${path}`);
    });
  }
}
