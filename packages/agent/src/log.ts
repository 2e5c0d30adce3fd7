import { definePlugin, Logger, settingsOf, type LogLevel } from '@yangcomb/core';
import { printable } from '@yangcomb/core/host';
import { inject, injectable } from 'inversify';
import pino from 'pino';
import { z } from 'zod';

const logSettings = z.object({
  level: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
  format: z.enum(['auto', 'text', 'json']).default('auto'),
});

const colours: Partial<Record<string, number>> = { warn: 33, error: 31 };

function asText(json: string, hasColour: boolean): string {
  const { time, level, msg, ...details } = JSON.parse(json) as { time: string; level: string; msg: string };
  const suffix = Object.keys(details).length > 0 ? ` ${JSON.stringify(details)}` : '';
  const [colour, label] = [hasColour && colours[level], level.padEnd(5)];
  return `${time} ${colour ? `\x1b[${colour}m${label}\x1b[0m` : label} ${printable(msg + suffix)}`;
}

/** JSON leaves some controls as they are. Their escapes are valid JSON too. */
const asJson = (json: string): string => printable(json.trimEnd());

const ownFields = ['time', 'level', 'msg'];

/** A detail must not pass for the time, the level or the message of its line. */
const apartFromOwn = (details: object): object =>
  ownFields.some((name) => name in details)
    ? Object.fromEntries(
        Object.entries(details).map(([name, value]) => [ownFields.includes(name) ? `_${name}` : name, value]),
      )
    : details;

@injectable()
class PinoLogger extends Logger {
  private readonly log: pino.Logger;

  constructor(@inject(settingsOf(logSettings)) { level, format }: z.infer<typeof logSettings>) {
    super();
    const { isTTY } = process.stdout;
    const isText = format === 'auto' ? isTTY : format === 'text';
    const hasColour = isTTY && process.stdout.hasColors();
    this.log = pino(
      {
        level,
        base: null,
        timestamp: pino.stdTimeFunctions.isoTime,
        formatters: { level: (label) => ({ level: label }) },
      },
      { write: (json) => process.stdout.write(`${isText ? asText(json, hasColour) : asJson(json)}\n`) },
    );
  }

  protected write(level: LogLevel, message: string, details: object): void {
    this.log[level](apartFromOwn(details), message);
  }
}

export const logModule = definePlugin({
  name: 'log',
  settings: logSettings,
  bindings: (bind) => bind(Logger).to(PinoLogger).inSingletonScope(),
});
