import type { PatternTerm } from '../../syntax/algebra.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import { asTask, type Task } from '../batch.js';
import type { QueryTerms } from '../query-terms.js';
import { growthsRead, type Delta } from './deltas.js';
import type { Growth } from './live-graph.js';
import type { RoundPlan } from './round-plan.js';
import type { ActiveRule } from './rule.js';

/** Which power of eight a size is near. Sizes of one magnitude call for the same plan. */
function magnitude(size: number): number {
  return Math.floor((32 - Math.clz32(size >>> 2)) / 3);
}

/** Runs one delta of a rule in the rounds that give it new triples, and plans it again when the sizes have changed much. */
export class DeltaRule {
  readonly #rule: ActiveRule;
  readonly #delta: Delta;
  readonly #trigger: readonly Id[];
  readonly #read: readonly Growth[];
  /** By the magnitude of the new triples, which may go up and down from round to round. */
  #plans: (RoundPlan | undefined)[] = [];
  #plannedFor = 0;

  constructor(rule: ActiveRule, delta: Delta, terms: QueryTerms) {
    const idOf = (term?: PatternTerm): Id =>
      term === undefined || term.termType === 'Variable' || term.termType === 'Quad' ? UNBOUND : terms.intern(term);
    const { subject, predicate, object } = delta.trigger ?? {};
    this.#rule = rule;
    this.#delta = delta;
    this.#trigger = [idOf(subject), idOf(predicate), idOf(object), UNBOUND];
    this.#read = [...new Set(growthsRead(delta.pattern))];
  }

  *fire(): Task<void> {
    const { growth, pattern } = this.#delta;
    yield* asTask(growth.added.sortAhead('all'));
    const matches = growth.added.source.count(this.#trigger);
    if (matches === 0) return;
    for (const { whole } of this.#read) yield* asTask(whole.sortAhead('read'));
    const scale = this.#read.reduce((sum, { size }) => sum + magnitude(size), 0);
    if (scale !== this.#plannedFor) this.release();
    this.#plannedFor = scale;
    yield* this.#rule.fire((this.#plans[magnitude(matches)] ??= this.#rule.plan(pattern)));
  }

  release(): void {
    for (const plan of this.#plans) plan?.release();
    this.#plans = [];
  }
}
