/** XML replies whose selectors are all simple. Nothing is held but the values of the rows that are open. */
import type { Format, RowSink, Selection } from './format.js';
import { parseSimplePath, passes, START, type SimplePath } from './simple-path.js';
import { XmlEvents, type XmlElement, type XmlHandler } from './xml-events.js';

/** Nothing if a selector needs the whole document. */
export function streamingXmlFormat({ rows, cells, prefixes }: Selection): Format | undefined {
  const rowPath = parseSimplePath(rows.text, prefixes);
  const cellPaths = cells.map(({ text }) => parseSimplePath(text, prefixes));
  if (!rowPath || rowPath.leaf !== 'element' || rowPath.goal === START) return undefined;
  if (!cellPaths.every((path): path is SimplePath => path !== undefined && !path.isAbsolute)) return undefined;
  return (sink, memory) => {
    const matcher = new RowMatcher(rowPath, cellPaths, sink);
    const events = new XmlEvents(matcher);
    let counted = 0;
    return {
      write(text) {
        events.write(text);
        const more = events.heldBytes + matcher.heldBytes - counted;
        counted += more;
        memory.add(more);
      },
      end() {
        events.end();
        return [];
      },
    };
  };
}

interface Row {
  readonly depth: number;
  readonly cells: string[][];
  readonly states: number[];
}

/** An open element whose text is a cell's value. */
interface Capture {
  readonly depth: number;
  readonly values: string[];
  readonly index: number;
}

const NO_VALUES: string[] = [];
const BYTES_PER_ROW = 200;
const BYTES_PER_VALUE = 48;

class RowMatcher implements XmlHandler {
  /** Roughly the memory that the open rows take. */
  heldBytes = 0;
  #depth = 0;
  /** Of the rows' path, by depth. */
  readonly #states = [START];
  /** Outermost first. */
  readonly #openRows: Row[] = [];
  /** The rows inside the outermost open one, in document order. They end first, and wait for it. */
  readonly #inner: Row[] = [];
  /** The state of each cell's path, by how many rows are open around its row: there, and at each element inside. */
  readonly #cellStates: number[][] = [];
  readonly #captures: Capture[] = [];

  constructor(
    private readonly rowPath: SimplePath,
    private readonly cellPaths: readonly SimplePath[],
    private readonly sink: RowSink,
  ) {}

  open(element: XmlElement): void {
    const { rowPath, cellPaths } = this;
    const width = cellPaths.length;
    const depth = ++this.#depth;
    for (const { states, cells, depth: top } of this.#openRows) {
      const offset = (depth - top) * width;
      for (let cell = 0; cell < width; cell++) {
        const path = cellPaths[cell];
        const state = (states[offset + cell] = path.advance(states[offset - width + cell], element));
        if (state & path.goal) this.#select(element, path, cells, cell);
      }
    }

    const state = (this.#states[depth] = rowPath.advance(this.#states[depth - 1], element));
    if ((state & rowPath.goal) === 0) return;
    const states = (this.#cellStates[this.#openRows.length] ??= cellPaths.map(() => START));
    const row: Row = { depth, cells: cellPaths.map(() => NO_VALUES), states };
    this.heldBytes += BYTES_PER_ROW;
    if (this.#openRows.push(row) > 1) this.#inner.push(row);
    for (let cell = 0; cell < width; cell++) {
      if (cellPaths[cell].goal === START) this.#select(element, cellPaths[cell], row.cells, cell);
    }
  }

  #select({ attributes }: XmlElement, { leaf }: SimplePath, cells: string[][], cell: number): void {
    if (leaf === 'element') {
      const values = this.#addValue(cells, cell, '');
      this.#captures.push({ depth: this.#depth, values, index: values.length - 1 });
    } else if (leaf !== 'text')
      for (const attribute of attributes) if (passes(attribute, leaf)) this.#addValue(cells, cell, attribute.value);
  }

  /** Most cells get one value, and a push onto an empty array would make room for seventeen. */
  #addValue(cells: string[][], cell: number, value: string): string[] {
    this.heldBytes += BYTES_PER_VALUE + 2 * value.length;
    if (cells[cell] === NO_VALUES) return (cells[cell] = [value]);
    cells[cell].push(value);
    return cells[cell];
  }

  text(text: string): void {
    const { cellPaths } = this;
    this.heldBytes += this.#captures.length * (BYTES_PER_VALUE + 2 * text.length);
    for (const { values, index } of this.#captures) values[index] += text;
    for (const { states, cells, depth } of this.#openRows) {
      const offset = (this.#depth - depth) * cellPaths.length;
      for (let cell = 0; cell < cellPaths.length; cell++) {
        const { leaf, goal } = cellPaths[cell];
        if (leaf === 'text' && states[offset + cell] & goal) this.#addValue(cells, cell, text);
      }
    }
  }

  close(): void {
    const depth = this.#depth--;
    const captures = this.#captures;
    const rows = this.#openRows;
    while (captures.length > 0 && captures[captures.length - 1].depth === depth) captures.pop();
    if (rows.length === 0 || rows[rows.length - 1].depth !== depth) return;
    const { cells } = rows.pop() as Row;
    if (rows.length > 0) return;
    this.heldBytes = 0;
    this.sink(cells);
    if (this.#inner.length > 0) for (const row of this.#inner.splice(0)) this.sink(row.cells);
  }
}
