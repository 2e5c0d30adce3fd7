/** As JSON would escape it. */
export const escaped = (character: string): string =>
  character.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Keeps a client's text from starting a new line, or from steering a terminal. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, escaped);

export const printableLines = (text: string): string => text.split('\n').map(printable).join('\n');

export const printError = (line: string): void => void process.stderr.write(`${printable(line)}\n`);
