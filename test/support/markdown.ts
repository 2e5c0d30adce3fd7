import { readFileSync } from 'node:fs';

/** The text of a file of the checkout. */
export const textOf = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

/** The code blocks of a page. `source` is the file that a comment `<!-- from FILE -->` before the block names. */
export const blocksOf = (page) =>
  [...textOf(page).matchAll(/^(?:<!-- from (\S+) -->\n\n)?```(\w*)\n(.*?)^```$/gms)].map(
    ([, source, language, code]) => ({ source, language, code }),
  );
