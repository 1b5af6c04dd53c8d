import type { Task } from '../../../eval/batch.js';
import type { Execution } from '../../../eval/execution.js';
import type { HeldMemory } from '../../../eval/held-memory.js';
import { LONGEST_HASHED } from '../../../eval/tables/text-map.js';
import type { Selector } from '../../../syntax/declaration.js';
import { UNBOUND, type Id } from '../../../terms/ids.js';
import type { RemoteFunction } from '../requests/remote-function.js';
import { ResultRows } from '../result-rows.js';
import { termOf, typeNamed, typeOf, type ColumnType } from './column-types.js';
import { SelectorError, type Format, type ReplyParser } from './format.js';
import { ReplyRows } from './reply-rows.js';
import { loadWholeFormat, type WholeSelection } from './whole-formats.js';

/** Past this many, a column's values are taken not to repeat. */
const MOST_REMEMBERED = 1 << 16;

interface Column {
  /** The type, or the number of the cell that selects it. */
  readonly type: ColumnType | number;
  /** By text, where the type is fixed. */
  readonly ids: Map<string, Id>;
}

/** Loads the libraries that the function's selectors need. It always waits, so a synchronous query sends nothing. */
export function* loadReader(fn: RemoteFunction, execution: Execution): Task<ReplyReader> {
  const { remote, name } = fn;
  const taken = remote.columns.slice(0, fn.width);
  const cells: Selector[] = taken.map(({ value }) => value);
  const columns = taken.map(({ type }) => ({
    type: typeOf(type.text, remote) ?? cells.push(type) - 1,
    ids: new Map(),
  }));
  try {
    const loading = loadFormat(
      { language: remote.format, rows: remote.rows, cells, prefixes: remote.prefixes },
      execution,
    );
    return new ReplyReader(yield* execution.wait(loading, `the function ${name}`), columns, execution);
  } catch (error) {
    if (!(error instanceof SelectorError)) throw error;
    throw execution.error(`In ${name}, ${error.message}`, fn.span ?? error.selector.span);
  }
}

async function loadFormat(selection: WholeSelection, execution: Execution): Promise<Format> {
  const streaming = selection.language === 'xml' && (await import('./xml-stream.js')).streamingXmlFormat(selection);
  if (streaming) return streaming;
  const { stoppable } = await import('#stoppable');
  return stoppable(await loadWholeFormat(selection, execution), selection, execution);
}

/** Turns the replies to one call into rows of ids. */
export class ReplyReader {
  constructor(
    private readonly format: Format,
    private readonly columns: readonly Column[],
    private readonly execution: Execution,
  ) {}

  open(memory: HeldMemory): { parser: ReplyParser; results: ReplyRows } {
    const { columns } = this;
    const results = new ReplyRows(
      columns.length,
      (cells, column, at) => this.#idOf(columns[column], cells[column][at], cells, at),
      new ResultRows(columns.length, this.execution),
    );
    return { parser: this.format(results.add, memory), results };
  }

  #idOf({ type, ids }: Column, text: string, cells: readonly (readonly string[])[], at: number): Id {
    const { terms } = this.execution;
    const known = ids.get(text);
    if (known !== undefined) return known;
    const isSelected = typeof type === 'number';
    const term = termOf(text, isSelected ? typeNamed(cells[type][at] ?? cells[type][0] ?? '') : type);
    if (!term) return UNBOUND;
    const id = terms.intern(term);
    const hasRoom = ids.size < MOST_REMEMBERED && text.length <= LONGEST_HASHED;
    // The interned copy is the key, since the text itself may be a slice that holds on to a whole chunk of the reply.
    if (hasRoom && !isSelected && term.value === text) ids.set(terms.text(id), id);
    return id;
  }
}
