/** `list:member`, `list:index` and `list:length`, over RDF collections. */
import { OBJECT, PREDICATE } from '../../store/quad-source.js';
import type { Term } from '../../terms/factory.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import { rdf } from '../../terms/vocabulary.js';
import type { CallContext, PropertyFunction, Side } from '../procedures/definitions.js';
import { constantsOf, engineOf } from '../procedures/invocation.js';
import type { IdRows } from '../procedures/unstable.js';
import { Arcs } from './arcs.js';

/** The most cells that are read without a pause. */
const STRETCH = 1024;

/** Some cells of a list, in order. */
interface Stretch {
  /** `UNBOUND` for a list that the query spells out. */
  readonly head: Id;
  /** The index of the first of these cells. */
  readonly start: number;
  /** `UNBOUND` for a cell that has none. */
  readonly members: readonly Id[];
  readonly isLast: boolean;
}

/** Reads the list that the subject is or names or, if it is unbound, every list that is not the tail of another. */
function* stretches(subject: Side<Term | undefined>, context: CallContext): Generator<Stretch, void> {
  const engine = engineOf(context);
  const { terms } = engine.execution;
  if (Array.isArray(subject)) {
    yield { head: UNBOUND, start: 0, members: subject.map((term: Term) => terms.intern(term)), isLast: true };
    return;
  }
  const [first, rest] = [new Arcs(engine, rdf.first), new Arcs(engine, rdf.rest)];
  const nil = terms.intern(rdf.nil);

  function* read(head: Id): Generator<Stretch, void> {
    if (head !== nil && rest.objectOf(head) === UNBOUND) return;
    const seen = new Set<Id>();
    let members: Id[] = [];
    let cell = head;
    for (; cell !== nil && cell !== UNBOUND && !seen.has(cell); cell = rest.objectOf(cell)) {
      seen.add(cell);
      if (members.push(first.objectOf(cell)) < STRETCH) continue;
      yield { head, start: seen.size - STRETCH, members, isLast: false };
      members = [];
    }
    if (seen.has(cell)) context.warn('A list leads back into itself, and was read only that far.');
    yield { head, start: seen.size - members.length, members, isLast: true };
  }

  if (subject) return yield* read(terms.intern(subject as Term));
  let count = 0;
  for (const cell of new Set(rest.subjects())) {
    if (!rest.leadsTo(cell)) yield* read(cell);
    if (++count % STRETCH === 0) yield { head: cell, start: 0, members: [], isLast: false };
  }
  // The empty list counts where it is a value, and not just the end of another list.
  const uses = engine.graph.cursor(1 << OBJECT);
  const restId = terms.intern(rdf.rest);
  for (let found = uses.seek([UNBOUND, UNBOUND, nil, UNBOUND]); found; found = uses.next()) {
    if (uses.columns[PREDICATE].subarray(uses.start, uses.end).some((id) => id !== restId)) return yield* read(nil);
  }
}

const needs: PropertyFunction['needs'] = (subject) =>
  Array.isArray(subject) && subject.includes(false) ? 'a member of the list that is its subject' : undefined;

function subjectColumn({ head }: Stretch, length: number): Id[] | undefined {
  return head === UNBOUND ? undefined : new Array<Id>(length).fill(head);
}

/**
 * The members of lists, as the rows that `shape` makes. A member that is a constant is found once in a list, at its
 * first place. One that is a variable is found at each, so that the answer does not depend on the order of the joins.
 */
function* occurrences(
  subject: Side<Term | undefined>,
  constant: Term | undefined,
  context: CallContext,
  shape: (members: readonly Id[], start: number) => readonly Id[] | (readonly Id[])[],
): Iterable<IdRows> {
  const { unstable } = context;
  const sought = constant && unstable.terms.intern(constant);
  let foundIn: Id | undefined;
  for (const stretch of stretches(subject, context)) {
    let { members, start } = stretch;
    if (sought !== undefined) {
      const at = foundIn === stretch.head ? -1 : members.indexOf(sought);
      [members, start] = [at < 0 ? [] : [sought], start + at];
      if (at >= 0) foundIn = stretch.head;
    }
    yield unstable.rows({ subject: subjectColumn(stretch, members.length), object: shape(members, start) });
    if (subject && foundIn !== undefined) return;
  }
}

export const member: Omit<PropertyFunction, 'iri'> = {
  object: 'output',
  needs,
  call: (subject, _, context) => occurrences(subject, constantsOf(context).at(-1), context, (members) => members),
};

export const index: Omit<PropertyFunction, 'iri'> = {
  object: ['output', 'output'],
  needs,
  call(subject, _, context) {
    const { terms } = engineOf(context).execution;
    const [place, constant] = constantsOf(context).slice(-2);
    return occurrences(subject, place ? undefined : constant, context, (members, start) => [
      members.map((_, offset) => terms.integer(start + offset)),
      members,
    ]);
  },
};

export const length: Omit<PropertyFunction, 'iri'> = {
  object: 'output',
  needs,
  *call(subject, _, context) {
    const { terms } = engineOf(context).execution;
    const { unstable } = context;
    for (const stretch of stretches(subject, context)) {
      const { start, members, isLast } = stretch;
      yield isLast
        ? unstable.rows({ subject: subjectColumn(stretch, 1), object: [terms.integer(start + members.length)] })
        : unstable.pause;
    }
  },
};
