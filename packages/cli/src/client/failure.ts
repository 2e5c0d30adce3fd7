import { RpcError, type ErrorTag } from '@yangcomb/data';

/** Why a command or a login has failed, in words for the operator. */
export class Failure extends Error {
  constructor(
    message: string,
    /** More lines. */
    readonly details: readonly string[] = [],
  ) {
    super(message);
  }
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A fault at one place in a line. */
export class Mistake extends Failure {
  constructor(
    message: string,
    readonly span: Span,
    /** Absent if it must not be shown. */
    readonly line: string | undefined,
  ) {
    super(message);
  }
}

/** A failure, and the line of a script or of a file at which it came. */
export class FailureAt extends Error {
  constructor(
    readonly place: string,
    cause: unknown,
  ) {
    super(place, { cause });
  }
}

export class ConnectionLost extends Failure {}

export const hasTag = (error: unknown, ...tags: ErrorTag[]): error is RpcError =>
  error instanceof RpcError && tags.includes(error.tag);

/** For what the shell can do without: undefined if the user is denied it, or if the agent does not have it. */
export async function ifAllowed<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (hasTag(error, 'access-denied', 'operation-not-supported')) return undefined;
    throw error;
  }
}
