import type { Term } from '../../terms/factory.js';
import { freshBlankNode } from './library/generators.js';

/** What `BNODE(label)` gives: the same node for a label within one solution, which is a row of the current batch. */
export class LabelledNodes {
  /** Where in the batch the part starts that is being evaluated. */
  firstRow = 0;
  #byRow: Map<string, Term>[] = [];

  nextBatch(): void {
    if (this.#byRow.length > 0) this.#byRow = [];
  }

  of(row: number, label: string): Term {
    const nodes = (this.#byRow[this.firstRow + row] ??= new Map<string, Term>());
    let node = nodes.get(label);
    if (!node) nodes.set(label, (node = freshBlankNode()));
    return node;
  }
}
