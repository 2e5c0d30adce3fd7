import { createRequire } from 'node:module';
import { maxDepth } from './limits.ts';

/** The parser refuses names such as "constructor", so each gets a mark that no XML name starts with. */
export const mark = '.';

export interface ParsedNode {
  readonly '#text'?: string;
  readonly '#cdata'?: readonly ParsedNode[];
  readonly ':@'?: Readonly<Record<string, string>>;
  readonly [name: `.${string}`]: readonly ParsedNode[];
}

type Parse = (piece: string, document: string) => ParsedNode[];

function load(): Parse {
  const require = createRequire(import.meta.url);
  const { XMLParser } = require('fast-xml-parser') as typeof import('fast-xml-parser');
  const { SyntaxValidator } = require('fast-xml-validator') as typeof import('fast-xml-validator');
  const validator = new SyntaxValidator({ invalidCharSequence: { attrLt: true, tagValue: true, comment: true } });
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: mark,
    transformTagName: (name) => (name.startsWith(mark) ? name : mark + name),
    parseTagValue: false,
    trimValues: false,
    processEntities: false,
    ignorePiTags: true,
    cdataPropName: '#cdata',
    maxNestedTags: maxDepth,
    jPath: false,
  });
  return (piece, document) => {
    try {
      validator.validate(piece);
    } catch (error) {
      // The whole has the same fault, and gives its true line.
      validator.validate(document);
      throw error;
    }
    return parser.parse(piece) as ParsedNode[];
  };
}

let parse: Parse | undefined;

/** Throws unless the piece is well-formed. The libraries load at the first use, since an agent may never see XML. */
export const parseNodes: Parse = (piece, document) => (parse ??= load())(piece, document);
