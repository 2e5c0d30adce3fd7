const tabWidth = 8;
const escapes: Record<string, string> = { n: '\n', t: '\t', '"': '"', '\\': '\\' };

export const widthOf = (text: string): number => text.length + (text.split('\t').length - 1) * (tabWidth - 1);

function outdent(line: string, columns: number): string {
  let index = 0;
  let width = 0;
  while (width < columns && (line[index] === ' ' || line[index] === '\t'))
    width += line[index++] === ' ' ? 1 : tabWidth;
  return ' '.repeat(Math.max(0, width - columns)) + line.slice(index);
}

function trimBlanksAtEnd(line: string): string {
  let end = line.length;
  while (line[end - 1] === ' ' || line[end - 1] === '\t') end--;
  return line.slice(0, end);
}

/** Removes the white space that only lays out a double-quoted string, whose content starts at `column` (RFC 7950 6.1.3). */
export const stripLayout = (raw: string, column: number): string =>
  raw
    .split('\n')
    .map((line, index, lines) => {
      const trimmed = index < lines.length - 1 ? trimBlanksAtEnd(line) : line;
      return index > 0 ? outdent(trimmed, column) : trimmed;
    })
    .join('\n');

/** An unknown escape stays as it is, which is what YANG 1.0 modules expect. */
export const unescape = (raw: string, onUnknown: (escape: string) => void): string =>
  raw.replace(/\\(.)/gs, (escape, character: string) => {
    const meaning = escapes[character];
    if (meaning === undefined) onUnknown(escape);
    return meaning ?? escape;
  });

export const codePointName = (character: string): string =>
  `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
