import type { Schema, SchemaOptions } from '@yangcomb/yang';
import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Distribution } from '../distribution.ts';
import { fileOf, modulesOf, schemaOf, yangSettings, type YangSettings } from '../models.ts';
import { addFlags } from './flags.ts';

export const misuse = 2;

/** The modules of a command that needs no running agent: those that the user names, or else the distribution's. */
export class OfflineModels {
  private readonly flags;

  constructor(
    private readonly command: Command,
    private readonly distribution: Distribution,
  ) {
    const plugins = distribution.plugins.filter(({ settings }) => settings === yangSettings);
    this.flags = addFlags(command, plugins, distribution.catalogue);
  }

  /** What the flags say, with `modules` added. */
  settings(modules: readonly string[]): YangSettings {
    const given = yangSettings.parse(
      Object.fromEntries(this.flags().map(({ key, value }) => [key.replace('yang.', ''), value])),
    );
    const settings = { ...given, modules: [...given.modules, ...modules] };
    this.requireFiles([...settings.modules, ...settings.path]);
    return settings;
  }

  load(settings: YangSettings, options: SchemaOptions = {}): Schema {
    const declared = modulesOf(this.distribution.plugins);
    if (settings.modules.length === 0) return schemaOf(declared, settings, options);
    return schemaOf([], settings, { ...options, fallbackPath: declared.map((module) => dirname(fileOf(module))) });
  }

  requireFiles(paths: readonly string[]): void {
    const missing = paths.find((path) => !existsSync(path));
    if (missing !== undefined)
      this.command.error(`error: ${JSON.stringify(missing)} does not exist`, { exitCode: misuse });
  }
}
