import type { Execution } from '../../../../eval/execution.js';
import type { Format } from '../format.js';
import type { WholeSelection } from '../whole-formats.js';

/** Outside Node, nothing can end a library's call from without. */
export const stoppable: (format: Format, selection: WholeSelection, execution: Execution) => Format = (format) =>
  format;
