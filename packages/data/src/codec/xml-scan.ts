// Finds the tags of a text that need not be well-formed, far faster than the parser and without allocating.

/** Past `mark`, or if there is none, past the text. */
function after(text: string, mark: string, from: number): number {
  const at = text.indexOf(mark, from);
  return at < 0 ? text.length : at + mark.length;
}

const markup = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
] as const;

export type MarkupKind = 'start' | 'end' | 'empty' | 'other';

/** Visits each tag, comment, CDATA section and processing instruction. `end` is just past it. */
export function scanXml(
  text: string,
  visit: (kind: MarkupKind, start: number, end: number, attributes: number) => void,
): void {
  for (let start = text.indexOf('<'), end; start >= 0; start = text.indexOf('<', end)) {
    const second = text[start + 1];
    const other = second === '!' || second === '?' ? markup.find(([open]) => text.startsWith(open, start)) : undefined;
    if (other) {
      visit('other', start, (end = after(text, other[1], start + other[0].length)), 0);
      continue;
    }
    let attributes = 0;
    for (end = start + 1; end < text.length && text[end] !== '>';) {
      const character = text[end++];
      if (character === '"' || character === "'") end = after(text, character, end);
      else if (character === '=') attributes++;
    }
    const kind = second === '/' ? 'end' : text[end - 1] === '/' ? 'empty' : 'start';
    visit(kind, start, ++end, attributes);
  }
}

/** A part of a document, made a document itself: it starts the elements that it is inside, and ends those it leaves. */
export interface Piece {
  readonly text: string;
  /** How many elements it starts again. */
  readonly depth: number;
}

/** Cuts after an element once a piece has `size` characters. If every piece is well-formed, the whole is. */
export function piecesOf(text: string, size: number): Piece[] {
  if (text.length <= size) return [{ text, depth: 0 }];
  const pieces: Piece[] = [];
  const starts: number[] = [];
  const name = /[^\s>]*/y;
  function nameAt(start: number): string {
    name.lastIndex = start + 1;
    return name.exec(text)?.[0] ?? '';
  }

  let [from, depth, opening] = [0, 0, ''];
  scanXml(text, (kind, start, end) => {
    if (kind === 'start') starts.push(start);
    if (kind === 'end') starts.pop();
    // Long names make for long pieces, so that repeating them never takes more than the document does.
    if (kind === 'start' || kind === 'other' || starts.length === 0 || end - from < size + opening.length) return;
    const names = starts.map(nameAt);
    const closing = names.map((each) => `</${each}>`).reverse();
    pieces.push({ text: opening + text.slice(from, end) + closing.join(''), depth });
    [from, depth, opening] = [end, names.length, names.map((each) => `<${each}>`).join('')];
  });
  return [...pieces, { text: opening + text.slice(from), depth }];
}
