import type { Branch, InstancePath } from '@yangcomb/data';
import type { DataNode, Schema } from '@yangcomb/yang';
import type { Translator } from '../connection/extensions.ts';

/** Configuration as it would be after a commit, or the operational state. */
export type Source = 'configuration' | 'state';

/** What it takes to read words as data, and to write data as words. */
export interface Model {
  readonly schema: Schema;
  readonly translators: ReadonlyMap<DataNode, Translator>;
  /** A tree that has what is at `path`, for suggestions. */
  peek(source: Source, path: InstancePath): Promise<Branch>;
}
