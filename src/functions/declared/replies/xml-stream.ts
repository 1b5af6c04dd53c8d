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
  return (sink) => {
    const events = new XmlEvents(new RowMatcher(rowPath, cellPaths, sink));
    return {
      write: (text) => events.write(text),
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
  /** The state of each cell's path: at the row, and then at each open element inside it. */
  readonly states: number[];
}

/** An open element whose text is a cell's value. */
interface Capture {
  readonly depth: number;
  readonly values: string[];
  readonly index: number;
}

class RowMatcher implements XmlHandler {
  #depth = 0;
  /** Of the rows' path, by depth. */
  readonly #states = [START];
  /** Outermost first. */
  readonly #openRows: Row[] = [];
  /** In document order. A row inside another ends first, and waits for it. */
  readonly #unsent: Row[] = [];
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
        if (state & path.goal) this.#select(element, path, cells[cell]);
      }
    }

    const state = (this.#states[depth] = rowPath.advance(this.#states[depth - 1], element));
    if ((state & rowPath.goal) === 0) return;
    const row: Row = { depth, cells: cellPaths.map(() => []), states: cellPaths.map(() => START) };
    this.#openRows.push(row);
    this.#unsent.push(row);
    for (let cell = 0; cell < width; cell++) {
      if (cellPaths[cell].goal === START) this.#select(element, cellPaths[cell], row.cells[cell]);
    }
  }

  #select({ attributes }: XmlElement, { leaf }: SimplePath, values: string[]): void {
    if (leaf === 'element') this.#captures.push({ depth: this.#depth, values, index: values.push('') - 1 });
    else if (leaf !== 'text')
      for (const attribute of attributes) if (passes(attribute, leaf)) values.push(attribute.value);
  }

  text(text: string): void {
    const { cellPaths } = this;
    for (const { values, index } of this.#captures) values[index] += text;
    for (const { states, cells, depth } of this.#openRows) {
      const offset = (this.#depth - depth) * cellPaths.length;
      for (let cell = 0; cell < cellPaths.length; cell++) {
        const { leaf, goal } = cellPaths[cell];
        if (leaf === 'text' && states[offset + cell] & goal) cells[cell].push(text);
      }
    }
  }

  close(): void {
    const depth = this.#depth--;
    while (this.#captures.at(-1)?.depth === depth) this.#captures.pop();
    if (this.#openRows.at(-1)?.depth !== depth) return;
    this.#openRows.pop();
    if (this.#openRows.length === 0) for (const { cells } of this.#unsent.splice(0)) this.sink(cells);
  }
}
