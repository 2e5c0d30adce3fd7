export type LogLevel = 'debug' | 'info' | 'warn' | 'error';

/** The agent's log. Any text is safe to pass: control characters are escaped. */
export abstract class Logger {
  debug(message: string, details: object = {}): void {
    this.write('debug', message, details);
  }

  info(message: string, details: object = {}): void {
    this.write('info', message, details);
  }

  warn(message: string, details: object = {}): void {
    this.write('warn', message, details);
  }

  error(message: string, details: object = {}): void {
    this.write('error', message, details);
  }

  protected abstract write(level: LogLevel, message: string, details: object): void;
}

/** A fault that the operator can mend. The command line prints its message alone, without a stack trace. */
export class StartupError extends Error {
  override readonly name = 'StartupError';

  constructor(
    message: string,
    /** More lines, such as one for each path at fault. */
    readonly details: readonly string[] = [],
  ) {
    super(message);
  }
}

/** A call to the dataplane may or may not have taken effect, as after a time-out. The core then reconciles. */
export class UnknownOutcomeError extends Error {
  override readonly name = 'UnknownOutcomeError';
}

/**
 * The dataplane lacks a feature altogether, as when one of its plugins or daemons is not running. A reader that throws
 * it has nothing to add to a wider read, and an initializer nothing to say unless something is configured there.
 */
export class UnavailableError extends Error {
  override readonly name = 'UnavailableError';
}
