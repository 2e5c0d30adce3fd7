import { settingsOf, StartupError } from '@yangcomb/core';
import { DataFolder, startupSettings, Store } from '@yangcomb/core/host';
import type { JsonObject } from '@yangcomb/data';
import { causeOf, loadSchema, YangError, type Schema } from '@yangcomb/yang';
import type { Distribution } from '../distribution.ts';
import { configuredSchema } from '../models.ts';
import { printableLines, printError } from '../terminal.ts';
import { writePrivateFile, writeStandardOutput } from './output.ts';
import { standardJson } from './standard-json.ts';

/** What the next start would begin with. */
function storedConfiguration({ container }: Distribution): JsonObject {
  const store = container.get(Store);
  if (!store.exists()) throw new StartupError(`there is no store in ${container.get(DataFolder).path}`);
  try {
    const { running, checkpoint } = store.open();
    const startup = container.get(settingsOf(startupSettings)).mode === 'startup' ? store.note('startup') : undefined;
    if (startup !== undefined) return JSON.parse(startup) as JsonObject;
    if (checkpoint) printError('yangcomb: a confirmed commit was never confirmed, so it is left out');
    return checkpoint ?? running;
  } finally {
    store.close();
  }
}

/** Export is the way out when the modules are the trouble, so it can do without them. */
function schemaIfAny(distribution: Distribution): Schema {
  try {
    return configuredSchema(distribution);
  } catch (error) {
    if (!(error instanceof YangError)) throw error;
    printError(`yangcomb: exporting without the modules: ${error.message}`);
    return loadSchema({});
  }
}

export async function exportConfiguration(distribution: Distribution, file = '-'): Promise<void> {
  const json = standardJson(storedConfiguration(distribution), schemaIfAny(distribution));
  const text = `${printableLines(JSON.stringify(json, undefined, 2))}\n`;
  try {
    if (file === '-') await writeStandardOutput(text);
    else writePrivateFile(file, text);
  } catch (error) {
    throw new StartupError(`cannot write ${file === '-' ? 'to standard output' : file}: ${causeOf(error)}`);
  }
}
