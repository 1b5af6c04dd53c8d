import type { Dataset } from '../plan/dataset.js';
import type { QuadSource } from '../store/quad-source.js';
import type { Callee } from '../syntax/algebra.js';
import type { Span } from '../syntax/span.js';
import type { Batch, Batches } from './batch.js';
import type { Execution } from './execution.js';

/** What a `Call` pattern runs: procedures, property functions, HTTP functions and SERVICE are all routines. */
export interface Routine extends Callee {
  /**
   * Gives the rows for some distinct sets of inputs, in any order and in batches of any length. Column `i` is argument
   * `i`, and may be left out for one that was given. The column after the arguments' tells which row of `inputs` a
   * row answers. To wait, a routine does `yield* execution.wait(…)`; during long work, it yields `PAUSE`.
   */
  run(inputs: RoutineInputs, context: RoutineContext): Batches;
}

/** What a `Window` runs, if it is not `rowNumber`. */
export interface TableRoutine extends Pick<Callee, 'name' | 'readsGraphs'> {
  /**
   * Gets every partition, none of them empty, with input `i` in column `i`. In the rows that it gives, column `i` is
   * output `i`, and the column after the outputs' tells which partition a row joins. It may wait as a `Routine` does.
   */
  run(partitions: readonly Batch[], context: RoutineContext): Batches;
}

/** Column `i` is there, bound in every row, for each argument `i` that the routine reads and that has a value. */
export interface RoutineInputs extends Batch {
  /** Inside `GRAPH ?g`, the name of each row's graph. */
  readonly graphs: Uint32Array | undefined;
}

export interface RoutineContext {
  readonly execution: Execution;
  readonly dataset: Dataset;
  /** The active graph or, where the inputs have `graphs`, all named graphs. */
  readonly graph: QuadSource;
  readonly span: Span | undefined;
}
