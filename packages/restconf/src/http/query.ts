import { quote } from '@yangcomb/yang';
import type { Request } from 'express';
import { invalid } from './errors.ts';

/** The query parameters of a request. One that is unexpected or repeated is refused (RFC 8040 4.8). */
export class Query<Name extends string> {
  private readonly parameters: URLSearchParams;

  constructor({ originalUrl, method }: Request, known: readonly Name[]) {
    this.parameters = new URLSearchParams(originalUrl.replace(/^[^?]*/, ''));
    for (const name of this.parameters.keys()) {
      if (!known.includes(name as Name)) {
        const hint = known.length > 0 ? `; there is: ${known.join(', ')}` : '';
        throw invalid(`${method} has no query parameter ${quote(name)} here${hint}`);
      }
      if (this.parameters.getAll(name).length > 1) throw invalid(`the query parameter "${name}" is given twice`);
    }
  }

  text(name: Name): string | undefined {
    return this.parameters.get(name) ?? undefined;
  }

  choice<Value extends string>(name: Name, values: readonly Value[]): Value | undefined {
    const text = this.text(name);
    if (text === undefined || values.includes(text as Value)) return text as Value | undefined;
    throw invalid(`"${name}" must be one of ${values.join(', ')}, not ${quote(text)}`);
  }

  /** Its name alone means true. */
  flag(name: Name): boolean {
    return this.text(name) === '' || this.choice(name, ['true', 'false']) === 'true';
  }

  integer(name: Name, min: number, max = 2 ** 32 - 1): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw invalid(`"${name}" must be a number from ${min} to ${max}, not ${quote(text)}`);
  }

  /** Infinity if it is absent or `unbounded`. */
  bound(name: Name, max?: number): number {
    return (this.text(name) === 'unbounded' ? undefined : this.integer(name, 1, max)) ?? Infinity;
  }

  time(name: Name): Date | undefined {
    // The plus sign of a zone is seldom percent-encoded, and so arrives as a space.
    const text = this.text(name)?.replace(/ (?=\d\d:\d\d$)/, '+');
    if (text === undefined) return undefined;
    const day = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/.exec(text)?.[1];
    const time = new Date(text);
    // Date would take the 30th of February for a day in March.
    if (day && !Number.isNaN(time.getTime()) && new Date(day).toISOString().startsWith(day)) return time;
    throw invalid(`"${name}" must be a date and time such as 2030-01-31T12:00:00Z, not ${quote(text)}`);
  }
}

export function refuseQuery(request: Request): void {
  new Query(request, []);
}
