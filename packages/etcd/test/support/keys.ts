import { loadSchema } from '@yangcomb/yang';
import { fileURLToPath } from 'node:url';

export const siteFile = fileURLToPath(new URL('site.yang', import.meta.url));
export const site = loadSchema({ modules: [siteFile] });

/** From an object of keys. A value is JSON, or a text; null deletes. */
export const changesOf = (keys) =>
  Object.entries(keys).map(([key, value]) => ({
    key: Buffer.from(key),
    value: value === null ? undefined : Buffer.from(typeof value === 'string' ? value : JSON.stringify(value)),
  }));
