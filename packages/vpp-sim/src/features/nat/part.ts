import type { Handlers } from '../../feature.ts';
import type { Dataplane } from '../../state/dataplane.ts';

/** All zero while NAT44 is disabled. */
export interface Settings {
  readonly insideVrf: number;
  readonly outsideVrf: number;
  readonly sessions: number;
}

/** Answers for one kind of object in NAT44. Returns the function that removes them all. */
export type Part = (handle: Handlers, dataplane: Dataplane, settings: Settings) => () => void;

export const isDisabled = ({ sessions }: Settings): boolean => sessions === 0;
