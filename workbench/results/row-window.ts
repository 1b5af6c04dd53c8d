import { element } from '../dom.js';
import { RowHeights } from './row-heights.js';

/** That of a row with one line of text, in the style sheet. */
const USUAL_HEIGHT = 33;
/** How many pixels of rows stand ready on each side of those in view. */
const MARGIN = 200;

/** Keeps on the page only the rows of a long list that are in view. Rows may have any height, and may grow. */
export class RowWindow {
  readonly element = element('div', { className: 'rows', role: 'rowgroup' });
  readonly #shown = new Map<number, HTMLElement>();
  readonly #heights = new RowHeights(USUAL_HEIGHT);
  readonly #observer = new ResizeObserver(() => this.#measure());
  #count = 0;
  #isDue = false;

  constructor(
    private readonly scroller: HTMLElement,
    private readonly makeRow: (index: number) => HTMLElement,
  ) {
    scroller.addEventListener('scroll', () => this.#schedule(), { passive: true });
    this.#observer.observe(scroller);
  }

  set count(count: number) {
    this.#count = count;
    this.#schedule();
  }

  /** Makes the rows anew. */
  refresh(): void {
    for (const index of this.#shown.keys()) this.#remove(index);
    this.#schedule();
  }

  #schedule(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      this.#update();
    });
  }

  #update(): void {
    const { scrollTop, clientHeight } = this.scroller;
    if (clientHeight === 0 || this.#count === 0) return;
    const first = this.#heights.indexAt(scrollTop - MARGIN, this.#count);
    const last = this.#heights.indexAt(scrollTop + clientHeight + MARGIN, this.#count);
    for (const index of this.#shown.keys()) if (index < first || index > last) this.#remove(index);

    // In the order of the list, which Tab and screen readers follow.
    let previous: HTMLElement | undefined;
    for (let index = first; index <= last; index++) {
      let row = this.#shown.get(index);
      if (!row) {
        this.#shown.set(index, (row = this.makeRow(index)));
        if (previous) previous.after(row);
        else this.element.prepend(row);
        this.#observer.observe(row);
      }
      previous = row;
    }
    this.#place();
  }

  #remove(index: number): void {
    const row = this.#shown.get(index)!;
    this.#observer.unobserve(row);
    this.#shown.delete(index);
    row.remove();
  }

  /** When rows change their height, the top row in view stays where it is, or at the very end the last one does. */
  #measure(): void {
    const { scrollTop, clientHeight, scrollHeight } = this.scroller;
    if (clientHeight === 0) return;
    const isAtEnd = scrollTop > 0 && scrollTop + clientHeight >= scrollHeight - 2;
    const anchor = isAtEnd ? this.#count : this.#heights.indexAt(scrollTop, this.#count);
    const before = this.#heights.topOf(anchor);
    for (const [index, row] of this.#shown) this.#heights.set(index, row.offsetHeight);
    this.#place();
    const shift = this.#heights.topOf(anchor) - before;
    if (shift !== 0) this.scroller.scrollTop = scrollTop + shift;
    this.#schedule();
  }

  #place(): void {
    const top = this.#shown.size === 0 ? 0 : this.#heights.topOf(Math.min(...this.#shown.keys()));
    this.element.style.paddingTop = `${top}px`;
    this.element.style.height = `${this.#heights.topOf(this.#count)}px`;
  }
}
