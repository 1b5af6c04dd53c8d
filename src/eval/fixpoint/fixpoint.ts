import type { PlanDescription } from '../../plan/describe.js';
import { PAUSE, type Task } from '../batch.js';
import type { Execution } from '../execution.js';
import { DeltaRule } from './delta-rule.js';
import { deltasOf } from './deltas.js';
import { Growth } from './live-graph.js';
import { ActiveRule, type Rule } from './rule.js';

/** Called after each round that has added triples. It may throw, to end a recursion that goes on too long. */
export type AfterRound = () => void;

export interface FixpointReport {
  /** How many triples each round added. The last, which added none, is left out. */
  readonly rounds: readonly number[];
  readonly milliseconds: number;
}

/**
 * Adds to the rules' graphs until no rule gives a new triple. Those graphs are the recursive ones, and may hold triples
 * already. Bodies must be monotone in them. The first round runs each body whole, and the later ones only its deltas.
 */
export function* fixpoint(rules: readonly Rule[], execution: Execution, afterRound?: AfterRound): Task<FixpointReport> {
  const started = performance.now();
  const growths = new Map(rules.map(({ graph }) => [graph, new Growth(graph)]));
  const active = rules.map((rule) => new ActiveRule(rule, growths, execution));
  const readers = new Map([...growths.values()].map((growth): [Growth, DeltaRule[]] => [growth, []]));
  const rounds: number[] = [];
  try {
    for (const rule of active) {
      for (const delta of deltasOf(rule.body))
        readers.get(delta.growth)?.push(new DeltaRule(rule, delta, execution.terms));
      const plan = rule.plan(rule.body);
      yield* rule.fire(plan);
      plan.release();
    }
    for (;;) {
      const grown = [...growths.values()].filter(({ graph, size }) => graph.size > size);
      if (grown.length === 0) break;
      afterRound?.();
      rounds.push(grown.reduce((sum, growth) => sum + growth.advance(), 0));
      for (const growth of grown) for (const reader of readers.get(growth) ?? []) yield* reader.fire();
      yield PAUSE;
    }
  } finally {
    for (const holder of [...active, ...[...readers.values()].flat()]) holder.release();
  }
  for (const graph of growths.keys()) yield* graph.sort();
  return { rounds, milliseconds: performance.now() - started };
}

const ROUNDS_SHOWN = 12;

/** A report as a node of a plan, for `execution.preparations`. */
export function describeFixpoint(subject: string, { rounds, milliseconds }: FixpointReport): PlanDescription {
  const rows = rounds.reduce((sum, size) => sum + size, 0);
  const sizes = rounds.length > ROUNDS_SHOWN ? [...rounds.slice(0, ROUNDS_SHOWN - 2), '…', rounds.at(-1)] : rounds;
  const count = `${rounds.length} ${rounds.length === 1 ? 'round' : 'rounds'}`;
  const detail = `${subject}, ${count}${rounds.length > 0 ? `: ${sizes.join(', ')}` : ''}`;
  return { operator: 'Fixpoint', detail, estimatedRows: rows, actualRows: rows, milliseconds, children: [] };
}
