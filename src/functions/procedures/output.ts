import { newColumn, PAUSE, type Batch } from '../../eval/batch.js';
import type { Execution } from '../../eval/execution.js';
import type { RoutineInputs } from '../../eval/routine.js';
import type { Term } from '../../terms/factory.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import type { PluginRoutine } from './plugin-routine.js';
import { IdRows, type IdColumn } from './unstable.js';

const BYTES_PER_SEEN_ID = 24;

/** Checks the rows that a plugin gives, and gathers them as columns of ids. */
export class Output {
  readonly #routine: PluginRoutine;
  readonly #inputs: RoutineInputs;
  readonly #execution: Execution;
  /** The arguments that the call has to give. */
  readonly #outputs: readonly number[];
  /** Row after row: an id for each output, and then the number of the input. */
  #cells: Id[] = [];
  /** By input, where a repeated row counts once. */
  readonly #seen = new Map<number, Set<Id>>();

  constructor(routine: PluginRoutine, inputs: RoutineInputs, execution: Execution) {
    this.#routine = routine;
    this.#inputs = inputs;
    this.#execution = execution;
    this.#outputs = routine.site.args.flatMap((_, i) => (inputs.columns[i] ? [] : i));
  }

  get length(): number {
    return this.#cells.length / (this.#outputs.length + 1);
  }

  add(row: unknown, input: number): void {
    const { site } = this.#routine;
    if (!(row instanceof IdRows)) {
      const cells = site.cells(row);
      this.#addIds((i) => (cells[i] === undefined ? UNBOUND : this.#idOf(cells[i], site.args[i].label)), input);
    } else if (row.columns) {
      const columns = site.cells(row.columns) as readonly (IdColumn | undefined)[];
      for (let at = 0, length = lengthOf(row.columns); at < length; at++)
        this.#addIds((i) => columns[i]?.[at] ?? UNBOUND, input);
    }
  }

  /** As with stored triples, a row that lacks a value, or differs from one that was given, does not match. */
  #addIds(idAt: (argument: number) => Id, input: number): void {
    const { args, isSet } = this.#routine.site;
    const cells = this.#cells;
    const start = cells.length;
    let matches = true;
    for (let i = 0; i < args.length; i++) {
      const id = idAt(i);
      const given = this.#inputs.columns[i]?.[input];
      if (given === undefined) cells.push(id);
      matches &&= id === UNBOUND ? given !== undefined || args[i].mode === 'optional' : id === (given ?? id);
    }
    if (matches && (!isSet || this.#isNew(cells[start], input))) cells.push(input);
    else cells.length = start;
  }

  #idOf(value: unknown, label: string): Id {
    const { terms } = this.#execution;
    try {
      return terms.intern(this.#routine.library.checkTerm(value, `value for ${label}`));
    } catch (error) {
      // What the data or the query holds is handed back as it is, however odd.
      const known = (value as Partial<Term> | null)?.termType === 'NamedNode' && terms.find(value as Term);
      if (known) return known;
      throw error;
    }
  }

  #isNew(id: Id, input: number): boolean {
    let seen = this.#seen.get(input);
    if (!seen) this.#seen.set(input, (seen = new Set()));
    if (seen.has(id)) return false;
    seen.add(id);
    this.#execution.reserve(BYTES_PER_SEEN_ID);
    return true;
  }

  /** No more rows come for this input. */
  forget(input: number): void {
    this.#execution.reserve(-BYTES_PER_SEEN_ID * (this.#seen.get(input)?.size ?? 0));
    this.#seen.delete(input);
  }

  release(): void {
    for (const input of this.#seen.keys()) this.forget(input);
  }

  take(): Batch {
    const { length } = this;
    if (length === 0) return PAUSE;
    const cells = this.#cells;
    const places = [...this.#outputs, this.#routine.site.args.length];
    const columns: Uint32Array[] = [];
    places.forEach((place, offset) => {
      const column = (columns[place] = newColumn(length));
      for (let row = 0; row < length; row++) column[row] = cells[row * places.length + offset];
    });
    this.#cells = [];
    return { length, columns };
  }
}

/** The length of the columns of ids, however they are nested. */
function lengthOf(columns: unknown): number {
  if (typeof columns !== 'object' || columns === null) return 0;
  if (typeof (columns as IdColumn)[0] === 'number') return (columns as IdColumn).length;
  return Math.max(0, ...Object.values(columns).map(lengthOf));
}
