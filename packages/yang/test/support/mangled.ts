import fc from 'fast-check';

/** Texts from `original` in which up to three short stretches are cut out, or replaced by one of `pieces`. */
export function mangled(original, pieces) {
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat(4), fc.constantFrom('', ...pieces));
  return fc.tuple(original, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([text, edits]) =>
    edits.reduce((result, [place, length, piece]) => {
      const index = place % (result.length + 1);
      return result.slice(0, index) + piece + result.slice(index + length);
    }, text),
  );
}
