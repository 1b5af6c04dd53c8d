import type { Id } from '../../terms/ids.js';
import type { IdPattern, Position, PositionSet, PredicateStatistics, QuadCursor, QuadSource } from '../quad-source.js';
import { DerivedCursor } from './derived-cursor.js';
import { EMPTY_GRAPH } from './tree-source.js';

/** The RDF merge of one-graph sources: each triple once, however many have it. */
export function mergeSources(sources: readonly QuadSource[]): QuadSource {
  const distinct = [...new Set(sources)].filter((source) => source !== EMPTY_GRAPH);
  return distinct.length === 0 ? EMPTY_GRAPH : unionOf(distinct);
}

/** Of one source or more, which must sort alike. They pair off, so a row passes through few cursors. */
export function unionOf(sources: readonly QuadSource[]): QuadSource {
  if (sources.length === 1) return sources[0];
  const half = sources.length >>> 1;
  return new UnionSource(unionOf(sources.slice(0, half)), unionOf(sources.slice(half)));
}

class UnionSource implements QuadSource {
  readonly exact = false;
  private readonly knownStatistics = new Map<Id, PredicateStatistics>();

  constructor(
    private readonly left: QuadSource,
    private readonly right: QuadSource,
  ) {}

  order(bound: PositionSet, first?: Position): readonly Position[] {
    return this.left.order(bound, first);
  }

  cursor(bound: PositionSet, first?: Position, constants?: PositionSet): QuadCursor {
    const [left, right] = [this.left, this.right].map((source) => new Input(source.cursor(bound, first, constants)));
    return new UnionCursor(left, right, this.order(bound, first));
  }

  count(pattern: IdPattern): number {
    return this.left.count(pattern) + this.right.count(pattern);
  }

  countDistinct(pattern: IdPattern, position: Position): number {
    return this.left.countDistinct(pattern, position) + this.right.countDistinct(pattern, position);
  }

  statistics(predicate: Id): PredicateStatistics {
    let sum = this.knownStatistics.get(predicate);
    if (!sum) {
      const left = this.left.statistics(predicate);
      const right = this.right.statistics(predicate);
      sum = {
        quads: left.quads + right.quads,
        subjects: left.subjects + right.subjects,
        objects: left.objects + right.objects,
        objectKinds: left.objectKinds | right.objectKinds,
      };
      if (sum.quads > 0) this.knownStatistics.set(predicate, sum);
    }
    return sum;
  }
}

/** A cursor, and how far its run has been used. */
class Input {
  live = false;
  row = 0;

  constructor(readonly cursor: QuadCursor) {}

  moved(found: boolean): void {
    this.live = found;
    this.row = this.cursor.start;
  }

  refill(): void {
    if (this.live && this.row === this.cursor.end) this.moved(this.cursor.next());
  }
}

class UnionCursor extends DerivedCursor {
  constructor(
    private readonly left: Input,
    private readonly right: Input,
    free: readonly Position[],
  ) {
    super(free);
  }

  seek(pattern: IdPattern): boolean {
    this.left.moved(this.left.cursor.seek(pattern));
    this.right.moved(this.right.cursor.seek(pattern));
    return this.next();
  }

  next(): boolean {
    const { left, right } = this;
    left.refill();
    right.refill();
    if (!left.live) return right.live && this.passOn(right);
    if (!right.live || this.endsBefore(left, right)) return this.passOn(left);
    if (this.endsBefore(right, left)) return this.passOn(right);

    const a = left.cursor;
    const b = right.cursor;
    this.beginRun(a.end - left.row + b.end - right.row);
    // Nested unions would otherwise give ever longer runs, and do work that a LIMIT never asks for.
    for (let rows = 0; rows < 1024 && left.row < a.end && right.row < b.end; rows++) {
      const order = this.compare(a.columns, left.row, b.columns, right.row);
      if (order <= 0) this.append(a.columns, left.row++);
      else this.append(b.columns, right.row);
      if (order >= 0) right.row++;
    }
    return true;
  }

  protected skipInputsTo(id: Id): boolean {
    if (this.left.live) this.left.moved(this.left.cursor.skipTo(id));
    if (this.right.live) this.right.moved(this.right.cursor.skipTo(id));
    return this.next();
  }

  private endsBefore({ cursor }: Input, other: Input): boolean {
    return this.compare(cursor.columns, cursor.end - 1, other.cursor.columns, other.row) < 0;
  }

  /** Gives the rest of an input's run without copying it. */
  private passOn(input: Input): true {
    this.columns = input.cursor.columns;
    this.start = input.row;
    this.end = input.row = input.cursor.end;
    return true;
  }
}
