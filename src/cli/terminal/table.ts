import type { Term } from '@rdfjs/types';
import { valueIn, type Solutions } from '../../io/results/solutions.js';
import { Abbreviator, type Prefixes } from '../../io/writers/abbreviator.js';
import { fitted, harmless, widthOf } from './text.js';

export interface TableOptions {
  readonly prefixes?: Prefixes;
  /** Long values are cut so that lines fit in this many columns. Without it, nothing is cut. */
  readonly width?: number;
}

const GAP = '  ';
const NARROWEST_CUT_COLUMN = 12;
/** One very long value should not pad every other line. */
const WIDEST_PADDED_COLUMN = 100;

interface Cell {
  readonly text: string;
  readonly isNumber?: boolean;
}

/** An aligned table of terms as Turtle spells them. Columns are sized by the first chunk, and grow if they must. */
export async function* writeTable({ variables, rows }: Solutions, options: TableOptions): AsyncIterable<string> {
  const terms = new Abbreviator(options.prefixes);
  const cellOf = (term: Term | undefined): Cell => {
    const text = term ? harmless(terms.spell(term)) : '';
    return { text, isNumber: /^[\d.+-]/.test(text) };
  };
  const needed = variables.map(widthOf);
  let widths = needed;
  const line = (cells: readonly Cell[]): string => {
    const texts = cells.map(({ text, isNumber }, column) => {
      // IRIs differ at their ends.
      const keep = text.startsWith('"') ? 'start' : 'end';
      const shown = options.width === undefined || isNumber ? text : fitted(text, widths[column], keep);
      const padding = ' '.repeat(Math.max(0, widths[column] - widthOf(shown)));
      return isNumber ? padding + shown : shown + padding;
    });
    return `${texts.join(GAP).trimEnd()}\n`;
  };
  const header = (): string =>
    line(variables.map((text) => ({ text }))) + line(widths.map((width) => ({ text: '─'.repeat(width) })));

  let started = false;
  for await (const chunk of rows) {
    const table = chunk.map((row) => variables.map((variable) => cellOf(valueIn(row, variable))));
    for (const cells of table) {
      cells.forEach(({ text }, column) => (needed[column] = Math.max(needed[column], widthOf(text))));
    }
    widths = share(needed, options.width);
    yield (started ? '' : header()) + table.map(line).join('');
    started = true;
  }
  if (!started) yield header();
}

/** Narrows the widest columns until all fit. */
function share(needed: readonly number[], width: number | undefined): number[] {
  const capped = (cap: number): number[] => needed.map((each) => Math.min(each, cap));
  if (width === undefined) return capped(WIDEST_PADDED_COLUMN);
  const fits = (cap: number): boolean =>
    capped(cap).reduce((sum, each) => sum + each + GAP.length, -GAP.length) <= width;
  let cap = width;
  while (cap > NARROWEST_CUT_COLUMN && !fits(cap)) cap--;
  return capped(cap);
}
