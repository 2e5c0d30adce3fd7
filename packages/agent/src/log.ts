import { definePlugin, Logger, settingsOf, type LogLevel } from '@yangcomb/core';
import { printable } from '@yangcomb/core/host';
import { inject, injectable } from 'inversify';
import pino from 'pino';
import { z } from 'zod';

const logSettings = z.object({
  level: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
  format: z.enum(['text', 'json']).default('text'),
});

function asText(json: string): string {
  const { time, level, msg, ...details } = JSON.parse(json) as { time: string; level: string; msg: string };
  const suffix = Object.keys(details).length > 0 ? ` ${JSON.stringify(details)}` : '';
  return `${time} ${level.padEnd(5)} ${msg}${suffix}`;
}

@injectable()
class PinoLogger extends Logger {
  private readonly log: pino.Logger;

  constructor(@inject(settingsOf(logSettings)) { level, format }: z.infer<typeof logSettings>) {
    super();
    this.log = pino(
      {
        level,
        base: null,
        timestamp: pino.stdTimeFunctions.isoTime,
        formatters: { level: (label) => ({ level: label }) },
      },
      // JSON leaves some controls as they are. Their escapes are valid JSON too.
      { write: (line) => process.stdout.write(`${printable(format === 'text' ? asText(line) : line.trimEnd())}\n`) },
    );
  }

  protected write(level: LogLevel, message: string, details: object): void {
    this.log[level](details, message);
  }
}

export const logModule = definePlugin({
  name: 'log',
  settings: logSettings,
  bindings: (bind) => bind(Logger).to(PinoLogger).inSingletonScope(),
});
