import { compile } from 'xspattern';

/** Compiles an XSD regular expression, which is anchored at both ends. Matching takes linear time. */
export const compilePattern = (text: string): ((value: string) => boolean) => compile(text);
