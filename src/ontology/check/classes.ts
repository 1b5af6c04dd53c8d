/** Whether anything can be in several classes at once. */
import { reachable } from '../../common/reachable.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import { rdfs } from '../../terms/vocabulary.js';
import { owl } from '../vocabulary.js';
import type { Spell } from './context.js';
import type { Statements } from './statements.js';

/** What follows from being in a class. */
interface Description {
  readonly broader: readonly Id[];
  readonly disjoint: readonly Id[];
  /** A member is in some class of each of these. */
  readonly unions: readonly (readonly Id[])[];
  /** The intersections that it is a part of. */
  readonly wholes: readonly { readonly whole: Id; readonly parts: readonly Id[] }[];
}

const NOTHING_KNOWN: Description = { broader: [], disjoint: [], unions: [], wholes: [] };

/** Unions make the search exponential. Past these numbers of steps, classes are taken to overlap. */
const STEPS_PER_QUESTION = 2000;
const STEPS_PER_CHECK = 100_000;

export class Classes {
  readonly #hasDisjointness: boolean;
  /** The classes that `anyOf` makes up are here too, with negative ids. */
  readonly #descriptions = new Map<Id, Description>();
  readonly #answers = new Map<string, boolean>();
  #madeUp = 0;
  #steps = 0;
  #lastStep = 0;

  constructor(private readonly statements: Statements) {
    const signs = [owl.disjointWith, owl.complementOf, owl.disjointUnionOf, owl.members];
    this.#hasDisjointness = signs.some((sign) => statements.has(undefined, statements.id(sign)));
  }

  /** False only if the ontology rules out that something is in all of them. */
  overlap(classes: readonly Id[]): boolean {
    if (!this.#hasDisjointness) return true;
    const key = [...new Set(classes)].sort().join();
    let answer = this.#answers.get(key);
    if (answer === undefined) {
      this.#lastStep = Math.min(this.#steps + STEPS_PER_QUESTION, STEPS_PER_CHECK);
      this.#answers.set(key, (answer = this.#canJoin(new Set(), classes, [])));
    }
    return answer;
  }

  /** The class of what is in all classes of one option or more. */
  anyOf(options: readonly (readonly Id[])[]): Id {
    const makeUp = (description: Partial<Description>): Id => {
      this.#descriptions.set(--this.#madeUp, { ...NOTHING_KNOWN, ...description });
      return this.#madeUp;
    };
    return makeUp({ unions: [options.map((broader) => makeUp({ broader }))] });
  }

  /** Without those that another of them implies. */
  narrowest(classes: readonly Id[]): Id[] {
    let kept = [...new Set(classes)];
    for (const id of kept.length > 1 ? [...kept] : []) {
      if (!kept.includes(id)) continue;
      const above = reachable(id, (each) => this.statements.objects(each, rdfs.subClassOf));
      kept = kept.filter((other) => other === id || !above.has(other));
    }
    return kept;
  }

  /** For a message. A class without an IRI is told by its parts. */
  name(id: Id, spell: Spell, depth = 0): string {
    const { statements } = this;
    const iri = statements.iri(id);
    if (iri !== undefined) return spell(iri);
    for (const [operator, word] of [
      [owl.unionOf, ' or '],
      [owl.intersectionOf, ' and '],
    ] as const) {
      const [parts] = depth < 2 ? statements.lists(id, operator) : [];
      const text = parts?.map((part) => this.name(part, spell, depth + 1)).join(word);
      if (text) return depth > 0 ? `(${text})` : text;
    }
    return 'an unnamed class';
  }

  /** A tableau: adds the classes and all that follows to `members`, and then tries each way through the open unions. */
  #canJoin(members: Set<Id>, classes: readonly Id[], open: readonly (readonly Id[])[]): boolean {
    const unions = [...open];
    const queue = [...classes];
    for (const id of queue) {
      if (members.has(id)) continue;
      if (this.#steps >= this.#lastStep) return true;
      this.#steps++;
      members.add(id);
      const description = this.#describe(id);
      if (description.disjoint.some((other) => members.has(other))) return false;
      queue.push(...description.broader);
      unions.push(...description.unions);
      for (const { whole, parts } of description.wholes)
        if (parts.every((part) => members.has(part))) queue.push(whole);
    }
    const [choice, ...rest] = unions.filter((options) => !options.some((option) => members.has(option)));
    return !choice || choice.some((option) => this.#canJoin(new Set(members), [option], rest));
  }

  #describe(id: Id): Description {
    let description = this.#descriptions.get(id);
    if (!description) this.#descriptions.set(id, (description = id === UNBOUND ? NOTHING_KNOWN : this.#read(id)));
    return description;
  }

  #read(id: Id): Description {
    const { statements } = this;
    const broader = [
      ...statements.objects(id, rdfs.subClassOf),
      ...statements.around(id, owl.equivalentClass),
      ...statements.lists(id, owl.intersectionOf).flat(),
    ];
    const disjoint = [...statements.around(id, owl.disjointWith), ...statements.around(id, owl.complementOf)];
    const unions = [...statements.lists(id, owl.unionOf), ...statements.lists(id, owl.disjointUnionOf)];
    const wholes: Description['wholes'][number][] = [];
    for (const list of statements.listsWith(id)) {
      const partitioned = statements.subjects(owl.disjointUnionOf, list);
      broader.push(...statements.subjects(owl.unionOf, list), ...partitioned);
      const groups = statements.subjects(owl.members, list);
      if (partitioned.length > 0 || groups.some((group) => statements.isA(group, owl.AllDisjointClasses))) {
        disjoint.push(...statements.items(list).filter((other) => other !== id));
      }
      for (const whole of statements.subjects(owl.intersectionOf, list)) {
        const parts = statements.items(list);
        if (parts.length > 0) wholes.push({ whole, parts });
      }
    }
    return { broader, disjoint, unions, wholes };
  }
}
