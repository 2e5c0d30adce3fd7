/** A commit is `refused` before anything is written. One that has `failed` got as far as writing, and was undone. */
export const commitOutcomes = ['committed', 'unchanged', 'refused', 'failed'] as const;

export interface CommitAttempt {
  readonly outcome: (typeof commitOutcomes)[number];
  readonly seconds: number;
}

export function outcomeOf(hasSucceeded: boolean, hasWritten: boolean): CommitAttempt['outcome'] {
  if (hasSucceeded) return hasWritten ? 'committed' : 'unchanged';
  return hasWritten ? 'failed' : 'refused';
}
