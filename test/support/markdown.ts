import { readFileSync } from 'node:fs';

/** The text of a file of the checkout. */
export const textOf = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

/** The code blocks of a page. `source` is the file that a comment `<!-- from FILE -->` before the block names. */
export const blocksOf = (page) =>
  [...textOf(page).matchAll(/^(?:<!-- from (\S+) -->\n\n)?```(\w*)\n(.*?)^```$/gms)].map(
    ([, source, language, code]) => ({ source, language, code }),
  );

const proseOf = (page) => textOf(page).replace(/^```.*?^```$/gms, '');

/** The targets of a page's links within the checkout. */
export const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target).filter((target) => !/^\w+:/.test(target));

/** The anchors that GitHub gives a page's headings. */
export const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
