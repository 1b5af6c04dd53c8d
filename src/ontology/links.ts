import type { Id } from '../terms/ids.js';

export type Pair = readonly [subject: Id, object: Id];

/** Pairs of ids, such as those of one predicate, which are indexed when they are first looked up. */
export class Links {
  #bySubject: Map<Id, Id[]> | undefined;
  #byObject: Map<Id, Id[]> | undefined;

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

  /** The objects of a subject. */
  from(subject: Id): readonly Id[] {
    return (this.#bySubject ??= grouped(this.subjects, this.objects)).get(subject) ?? [];
  }

  /** The subjects of an object. */
  to(object: Id): readonly Id[] {
    return (this.#byObject ??= grouped(this.objects, this.subjects)).get(object) ?? [];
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

function grouped(keys: readonly Id[], values: readonly Id[]): Map<Id, Id[]> {
  const groups = new Map<Id, Id[]>();
  keys.forEach((key, index) => {
    if (!groups.get(key)?.push(values[index])) groups.set(key, [values[index]]);
  });
  return groups;
}
