import type { PatternTerm, PropertyPath, StepGraphs, TriplePattern } from '../../syntax/algebra.js';
import { factory, type Term } from '../../terms/factory.js';
import { UNBOUND } from '../../terms/ids.js';
import { apply, formula, read, type Formula } from '../formula.js';
import { sourceOf } from '../given-graph.js';
import type { ActiveGraph, IdPath, Relation } from '../relation.js';
import { assign, closure, join, scan, union } from '../relations.js';
import type { Slot, SlotExpression } from '../slot-expression.js';
import { idOperand, NO_SLOT, slotOperand, type Operand } from '../slots.js';
import type { Scope } from './scope.js';

const PARTS = ['subject', 'predicate', 'object'] as const;

/** Collects triple and path patterns as the members and conditions of one join. */
export class TripleJoin {
  readonly #scope: Scope;
  readonly #members: Relation[] = [];
  readonly #conditions: Formula[] = [];

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  finish(): Relation {
    return join(this.#members, this.#conditions);
  }

  add(member: Relation): void {
    this.#members.push(member);
  }

  /** A triple term that holds variables becomes a slot of its own, which is taken apart once something binds it. */
  operand(term: PatternTerm): Operand {
    if (term.termType === 'Variable') return slotOperand(this.#scope.slot(term.value));
    const constant = groundTerm(term);
    if (constant !== undefined) return idOperand(this.#scope.context.terms.intern(constant));

    const whole = this.#newSlot();
    for (const part of PARTS) {
      const taken = apply(part, read(whole));
      const { slot, id } = this.operand((term as Extract<PatternTerm, { termType: 'Quad' }>)[part]);
      if (slot === NO_SLOT) this.#conditions.push(formula(apply('sameterm', taken, this.#constant(id))));
      else this.add(assign(slot, formula(taken)));
    }
    return slotOperand(whole);
  }

  addTriple(triple: TriplePattern): void {
    const { subject, predicate, object } = triple;
    this.#addScan(this.operand(subject), this.operand(predicate), this.operand(object), this.#scope.graph, triple);
  }

  #addScan(subject: Operand, predicate: Operand, object: Operand, active: ActiveGraph, triple?: TriplePattern): void {
    const { source, slot: graph } = active;
    const slots = [subject.slot, predicate.slot, object.slot, graph];
    for (let position = 0; position < 3; position++) {
      const slot = slots[position];
      if (slot !== NO_SLOT && slots.includes(slot, position + 1)) slots[position] = this.#twinOf(slot);
    }
    this.add(scan(source, [subject.id, predicate.id, object.id, UNBOUND], slots, triple));
  }

  /** Only `*`, `+` and `?` need a walk. The rest of a path is joins and unions, as the standard defines it. */
  addPath(subject: Operand, path: PropertyPath, object: Operand): void {
    const { terms } = this.#scope.context;
    switch (path.type) {
      case 'link':
        return this.#addScan(subject, idOperand(terms.intern(path.iri)), object, this.#graphOf(path));
      case 'inverse':
        return this.addPath(object, path.path, subject);
      case 'sequence': {
        let from = subject;
        return path.paths.forEach((step, index) => {
          const to = index === path.paths.length - 1 ? object : slotOperand(this.#newSlot());
          this.addPath(from, step, to);
          from = to;
        });
      }
      case 'alternative': {
        const branches = path.paths.map((alternative) => {
          const branch = new TripleJoin(this.#scope);
          branch.addPath(subject, alternative, object);
          return branch.finish();
        });
        return this.add(union(branches));
      }
      case 'negatedSet': {
        const predicate = this.#newSlot();
        const excluded = path.iris.map((term): SlotExpression => ({ type: 'constant', term }));
        this.#conditions.push(formula(apply('!', apply('in', read(predicate), ...excluded))));
        return this.#addScan(subject, slotOperand(predicate), object, this.#graphOf(path));
      }
      default: {
        const end =
          object.slot !== NO_SLOT && object.slot === subject.slot ? slotOperand(this.#twinOf(object.slot)) : object;
        return this.add(closure(this.#scope.graph, subject, this.#idPath(path, false), end));
      }
    }
  }

  #idPath(path: PropertyPath, backwards: boolean): IdPath {
    const { terms } = this.#scope.context;
    const { source } = 'graphs' in path ? this.#graphOf(path) : this.#scope.graph;
    switch (path.type) {
      case 'link':
        return { type: 'step', source, predicate: terms.intern(path.iri), excluded: [], backwards };
      case 'negatedSet':
        return {
          type: 'step',
          source,
          predicate: UNBOUND,
          excluded: path.iris.map((iri) => terms.intern(iri)),
          backwards,
        };
      case 'inverse':
        return this.#idPath(path.path, !backwards);
      case 'sequence':
      case 'alternative': {
        const paths = path.paths.map((part) => this.#idPath(part, backwards));
        return { type: path.type, paths: backwards ? paths.reverse() : paths };
      }
      default:
        return { type: path.type, path: this.#idPath(path.path, backwards) };
    }
  }

  #graphOf({ graphs }: StepGraphs): ActiveGraph {
    return graphs ? { source: sourceOf(graphs), slot: NO_SLOT } : this.#scope.graph;
  }

  /** A new slot that must equal the given one, for a variable that one pattern holds twice. */
  #twinOf(slot: Slot): Slot {
    const twin = this.#newSlot();
    this.#conditions.push(formula(apply('sameterm', read(slot), read(twin))));
    return twin;
  }

  #newSlot(): Slot {
    return this.#scope.context.newSlot('#');
  }

  #constant(id: number): SlotExpression {
    return { type: 'constant', term: this.#scope.context.terms.term(id) };
  }
}

/** The term itself, unless it holds a variable. */
function groundTerm(term: PatternTerm): Term | undefined {
  if (term.termType !== 'Quad') return term.termType === 'Variable' ? undefined : term;
  const parts = PARTS.map((part) => groundTerm(term[part]));
  if (parts.includes(undefined)) return undefined;
  // A pattern may put any term anywhere. Such a triple term matches nothing, but has an id like any other.
  return factory.quad(...(parts as Parameters<typeof factory.quad>));
}
