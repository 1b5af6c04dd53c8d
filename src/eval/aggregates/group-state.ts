import type { Id } from '../../terms/ids.js';
import type { Selection } from '../expressions/selection.js';

/** The group of each row of a batch. Without it, all rows are in group 0. */
export type Groups = Uint32Array | undefined;

/** The running state of one aggregate, for all groups. */
export interface GroupState {
  /** Makes room for this many groups. It is called before they are added to or read. */
  grow(groupCount: number): void;
  add(selection: Selection, groups: Groups): void;
  /** A result that is only `shown` need not have the id that an equal term has. */
  result(group: number, shown: boolean): Id;
}

export function groupOf(groups: Groups, row: number): number {
  return groups === undefined ? 0 : groups[row];
}
