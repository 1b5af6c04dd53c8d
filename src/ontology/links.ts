import { atOnce, type Steps } from '../common/steps.js';
import { FRESH_COLUMNS } from '../store/tree/column-pool.js';
import { endOfRun, type Columns } from '../store/tree/rows.js';
import { sortByColumn } from '../store/tree/sort.js';
import type { Id } from '../terms/ids.js';

export type Pair = readonly [subject: Id, object: Id];

const NONE: readonly Id[] = [];

/** Pairs of ids, such as those of one predicate, which are indexed when they are first looked up. */
export class Links {
  #bySubject: Columns | undefined;
  #byObject: Columns | undefined;

  /** Two columns of one length. */
  constructor(
    readonly subjects: readonly Id[],
    readonly objects: readonly Id[],
  ) {}

  static of(pairs: readonly Pair[]): Links {
    return new Links(
      pairs.map(([subject]) => subject),
      pairs.map(([, object]) => object),
    );
  }

  static concat(parts: readonly Links[]): Links {
    return new Links(
      NONE.concat(...parts.map(({ subjects }) => subjects)),
      NONE.concat(...parts.map(({ objects }) => objects)),
    );
  }

  /** The objects of a subject. */
  from(subject: Id): readonly Id[] {
    return valuesOf(subject, (this.#bySubject ??= atOnce(sorted(this.subjects, this.objects))));
  }

  /** The subjects of an object. */
  to(object: Id): readonly Id[] {
    return valuesOf(object, (this.#byObject ??= atOnce(sorted(this.objects, this.subjects))));
  }

  /** Indexes them ahead of the first look-ups, which can't pause. */
  *index(): Steps {
    this.#bySubject ??= yield* sorted(this.subjects, this.objects);
    this.#byObject ??= yield* sorted(this.objects, this.subjects);
  }

  /** What is linked with the id in either direction. */
  around(id: Id): Id[] {
    return [...this.from(id), ...this.to(id)];
  }

  pairs(): Pair[] {
    return this.subjects.map((subject, index) => [subject, this.objects[index]]);
  }

  equals(other: Links): boolean {
    return (
      this.subjects.length === other.subjects.length &&
      this.subjects.every((id, index) => id === other.subjects[index] && this.objects[index] === other.objects[index])
    );
  }
}

function sorted(keys: readonly Id[], values: readonly Id[]): Steps<Columns> {
  return sortByColumn([new Uint32Array(keys), new Uint32Array(values)], 0, FRESH_COLUMNS, false);
}

function valuesOf(key: Id, [keys, values]: Columns): readonly Id[] {
  let row = endOfRun(keys, -1, keys.length, key - 1);
  if (keys[row] !== key) return NONE;
  const found: Id[] = [];
  while (keys[row] === key) found.push(values[row++]);
  return found;
}
