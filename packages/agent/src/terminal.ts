import { printable } from '@yangcomb/core/host';

export const printableLines = (text: string): string => text.split('\n').map(printable).join('\n');

export const printError = (line: string): void => void process.stderr.write(`${printable(line)}\n`);
