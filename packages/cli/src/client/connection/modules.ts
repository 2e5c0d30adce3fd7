import { textIn, type XmlElement } from '@yangcomb/data';
import { textElement } from '@yangcomb/netconf/wire';
import { loadSchema, quote, YangError, type Schema } from '@yangcomb/yang';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Failure, hasTag, ifAllowed } from '../failure.ts';
import type { Session } from './session.ts';
import { childNamed, childrenNamed, element, textOf } from './xml.ts';

interface Listed {
  readonly name: string;
  /** Empty if it has none, or if that is not known. */
  readonly revision: string;
  readonly isImplemented?: boolean;
  readonly features?: readonly string[];
}

const ietf = 'urn:ietf:params:xml:ns:yang';

/** RFC 6020 5.6.4. No access rule hides these, but they do not say which modules are only imported. */
function listedInHello({ capabilities }: Session): Listed[] {
  return capabilities.flatMap((capability) => {
    const parameters = new URLSearchParams(capability.slice(capability.lastIndexOf('?') + 1));
    const [name, revision, features] = ['module', 'revision', 'features'].map((key) => parameters.get(key));
    return name ? { name, revision: revision ?? '', isImplemented: true, features: features?.split(',') } : [];
  });
}

/** RFC 7895, with the submodules. It is empty for a user who may not read it. */
async function listedInLibrary(session: Session): Promise<Listed[]> {
  const filter = element('filter', element('modules-state', '', `${ietf}:ietf-yang-library`));
  const reply = await ifAllowed(session.call(element('get', filter)));
  const fileOf = (entry: XmlElement): Listed => ({
    name: textOf(entry, 'name') ?? '',
    revision: textOf(entry, 'revision') ?? '',
  });
  return childrenNamed(childNamed(reply, 'data', 'modules-state'), 'module').flatMap((entry) => [
    {
      ...fileOf(entry),
      isImplemented: textOf(entry, 'conformance-type') !== 'import',
      features: childrenNamed(entry, 'feature').map(textIn),
    },
    ...childrenNamed(entry, 'submodule').map(fileOf),
  ]);
}

/** The agent chooses the names, so none may lead out of the folder. */
function fileNameOf({ name, revision }: Listed): string {
  const file = `${name}${revision && '@'}${revision}.yang`;
  if (!/^\w[\w.@-]*$/.test(file)) throw new Failure(`the agent lists a module named ${quote(file)}`);
  return file;
}

async function fetchText(session: Session, { name, revision }: Listed): Promise<string> {
  const input = textElement('identifier', name) + textElement('version', revision || undefined);
  try {
    return textOf(await session.call(element('get-schema', input, `${ietf}:ietf-netconf-monitoring`)), 'data') ?? '';
  } catch (error) {
    if (!hasTag(error, 'access-denied')) throw error;
    throw new Failure(`access denied: the shell needs get-schema to learn the agent's modules: ${error.message}`);
  }
}

/** By file name. Submodules that no list names are found by their `include`, which may also be a word in a text. */
async function fetchTexts(session: Session, listed: readonly Listed[]): Promise<Map<string, string>> {
  const texts = new Map<string, string>();
  const names = new Set(listed.map(({ name }) => name));
  async function fetch(file: Listed): Promise<void> {
    const text = await fetchText(session, file);
    texts.set(fileNameOf(file), text);
    for (const [, name = ''] of text.matchAll(/\binclude\s+["']?([\w.-]+)["']?\s*[;{]/g)) {
      if (names.has(name)) continue;
      names.add(name);
      await fetch({ name, revision: '' }).catch(() => undefined);
    }
  }
  await Promise.all(listed.map(fetch));
  return texts;
}

/** Compiles the agent's modules as the agent has, with its features and its deviations. */
export async function fetchSchema(session: Session): Promise<Schema> {
  const library = await listedInLibrary(session);
  const unlisted = listedInHello(session).filter(({ name }) => !library.some((each) => each.name === name));
  const listed = [...library, ...unlisted];
  const texts = await fetchTexts(session, listed);

  const folder = mkdtempSync(join(tmpdir(), 'yangcomb-cli-'));
  try {
    for (const [file, text] of texts) writeFileSync(join(folder, file), text);
    return loadSchema({
      modules: listed.filter(({ isImplemented }) => isImplemented).map((each) => join(folder, fileNameOf(each))),
      features: listed.flatMap(({ name, features = [] }) => features.map((feature) => `${name}:${feature}`)),
    });
  } catch (error) {
    if (!(error instanceof YangError)) throw error;
    throw new Failure(`cannot compile the agent's modules: ${error.message.replaceAll(`${folder}/`, '')}`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
