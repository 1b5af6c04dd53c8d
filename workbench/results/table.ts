import type { JsonRow, JsonTerm, Outline } from '../api.js';
import { element, placeholder } from '../dom.js';
import { grouped } from '../numbers.js';
import { isNumber, keyOf, shortName } from '../terms.js';
import type { Answer } from './answer.js';
import type { Cells } from './cells.js';
import { RowWindow } from './row-window.js';

/** The columns' widths are chosen from so many rows. */
const SAMPLE_ROWS = 100;
const [LEAST_CHARACTERS, MOST_CHARACTERS] = [6, 30];
/** Roughly, in pixels. */
const CHARACTER_WIDTH = 8;

/** An answer's rows, as they arrive. */
export class Table {
  readonly element = element('div', { className: 'table', role: 'table', tabIndex: 0 });
  readonly #window = new RowWindow(this.element, (index) => this.#row(index));
  #numeric: readonly boolean[] | undefined;
  #isPlain = false;

  constructor(
    private readonly answer: Answer,
    private readonly outline: Pick<Outline, 'form' | 'columns'>,
    private readonly cells: Cells,
  ) {
    answer.addEventListener('change', () => this.#update());
    this.#update();
  }

  /** Whether terms are shown as they are written, and not through templates. */
  set isPlain(isPlain: boolean) {
    this.#isPlain = isPlain;
    this.#window.refresh();
  }

  #update(): void {
    const { rows, state } = this.answer;
    if (rows.length === 0) {
      if (state === 'complete') this.element.replaceChildren(placeholder('Nothing matches.'));
      return;
    }
    if (!this.#numeric) this.#layOut(rows.slice(0, SAMPLE_ROWS));
    this.element.ariaRowCount = String(rows.length + 1);
    this.element.style.setProperty('--digits', String(grouped(rows.length).length));
    this.#window.count = rows.length;
  }

  #layOut(sample: readonly JsonRow[]): void {
    const { columns } = this.outline;
    const values = columns.map((_, column) => sample.flatMap((row) => row[column] ?? []));
    const numeric = (this.#numeric = values.map((terms) => terms.length > 0 && terms.every(isNumber)));
    const tracks = values.map((terms, column) => {
      const lengths = terms.map((term) => (term.type === 'literal' ? term.value.length : MOST_CHARACTERS));
      const width = Math.min(MOST_CHARACTERS, Math.max(LEAST_CHARACTERS, columns[column].length, ...lengths)) + 4;
      return { least: Math.min(width, MOST_CHARACTERS) * CHARACTER_WIDTH, share: numeric[column] ? 0 : width };
    });
    const spelt = tracks.map(({ least, share }) => `minmax(${least}px, ${share}fr)`);
    this.element.style.setProperty('--columns', spelt.join(' '));
    this.element.style.setProperty('--least-width', `${tracks.reduce((sum, { least }) => sum + least, 0)}px`);

    const headers = columns.map((name, column) =>
      element('div', { role: 'columnheader', className: numeric[column] ? 'number' : '' }, name),
    );
    const corner = element('div', { role: 'columnheader', className: 'ordinal' }, '#');
    const head = element('div', { className: 'row head', role: 'row' }, corner, ...headers);
    this.element.replaceChildren(head, this.#window.element);
  }

  #row(index: number): HTMLElement {
    const row = this.answer.rows[index];
    const cells =
      this.outline.form === 'paths'
        ? [element('div', { role: 'cell', className: 'path' }, ...this.#steps(row))]
        : row.map((term, column) => {
            const className = this.#numeric?.[column] ? 'number' : '';
            return element('div', { role: 'cell', className }, term ? this.#term(term) : undefined);
          });
    const ordinal = element('div', { role: 'rowheader', className: 'ordinal' }, grouped(index + 1));
    return element('div', { className: 'row', role: 'row', ariaRowIndex: String(index + 2) }, ordinal, ...cells);
  }

  #steps(path: JsonRow): HTMLElement[] {
    const steps = path as readonly JsonTerm[];
    const onward = steps.flatMap((term, i) => {
      if (i % 2 === 0 || term.type !== 'triple') return [];
      const { subject, predicate } = term.value;
      const name = shortName(predicate.value as string, this.cells.look.prefixes ?? {});
      const isForwards = keyOf(subject) === keyOf(steps[i - 1]);
      const arc = element('span', { className: 'arc' }, isForwards ? `${name} →` : `← ${name}`);
      return element('div', {}, arc, i + 1 < steps.length && this.#term(steps[i + 1]));
    });
    return [this.#term(steps[0]), ...onward];
  }

  #term(term: JsonTerm): HTMLElement {
    return this.#isPlain ? this.cells.plain(term) : this.cells.rendered(term);
  }
}
