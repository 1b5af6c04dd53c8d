import { atOnce } from '../../common/steps.js';
import type { Id } from '../../terms/ids.js';
import type { QuadWriter } from './quad-writer.js';

/** Small changes that wait to be made together, since a block costs as much to copy for one row as for a hundred. */
export class DeferredEdits {
  private inserted: Id[][] = [];
  /** Those that have not been inserted again since. */
  private readonly deleted = new Map<string, Id[]>();
  private failure: { readonly error: unknown } | undefined;

  constructor(private readonly quads: QuadWriter) {}

  get size(): number {
    return this.inserted.length + this.deleted.size;
  }

  insert(quad: Id[]): void {
    this.inserted.push(quad);
    if (this.deleted.size > 0) this.deleted.delete(quad.join());
  }

  /** An earlier insert of the quad is still made, since it creates the graph. */
  delete(quad: Id[]): void {
    this.deleted.set(quad.join(), quad);
  }

  /** The callers have been told that their changes are made, so once this has failed it always does. */
  apply(): void {
    if (this.failure) throw this.failure.error;
    if (this.size === 0) return;
    try {
      atOnce(this.quads.insert(toColumns(this.inserted)));
      atOnce(this.quads.delete(toColumns([...this.deleted.values()])));
    } catch (error) {
      this.failure = { error };
      throw error;
    }
    this.inserted = [];
    this.deleted.clear();
  }
}

function toColumns(quads: readonly Id[][]): Id[][] {
  return [0, 1, 2, 3].map((position) => quads.map((quad) => quad[position]));
}
