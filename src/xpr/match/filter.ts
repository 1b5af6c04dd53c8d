import type { Task } from '../../eval/batch.js';
import type { HeldMemory } from '../../eval/held-memory.js';
import { OBJECT, PREDICATE } from '../../store/quad-source.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import { isCurrentItem, type Expression, type Step } from '../syntax/tree.js';
import { nodesOf, predicatesOf } from './candidates.js';
import { isNode, type Graph, type Item, type ItemKind } from './graph.js';

/** What filters share. */
export interface Judge {
  readonly graph: Graph;
  readonly memory: HeldMemory;
  holds(condition: Expression, item: Item): Task<boolean>;
}

const MOST_VERDICTS = 1 << 16;
const BYTES_PER_VERDICT = 40;

/** Decides which nodes, or which arcs, pass a step. Ask it as `filter.known(item) ?? (yield* filter.decide(item))`. */
export class Filter {
  readonly #step: Step;
  readonly #judge: Judge;
  readonly #names: ReadonlySet<Id>;
  /** The only nodes or predicates that can pass, if the step names them. The others need no look at their text. */
  readonly #only: ReadonlySet<Id> | undefined;
  /** By node, or by predicate where nothing else of an arc matters. */
  readonly #verdicts: Map<Id, boolean> | undefined;

  constructor(step: Step, kind: ItemKind, judge: Judge) {
    this.#step = step;
    this.#judge = judge;
    this.#names = new Set(step.test.type === 'name' ? judge.graph.namesOf(step.test, kind) : []);
    const only = kind === 'node' ? nodesOf(step, judge.graph) : predicatesOf(step, judge.graph);
    this.#only = only && new Set(only);
    this.#verdicts = kind === 'node' || step.conditions.every(readsOnlyPredicate) ? new Map() : undefined;
  }

  /** The verdict, if it is at hand. */
  known(item: Item): boolean | undefined {
    const { test, conditions } = this.#step;
    if (conditions.length === 0 && (test.type === 'any' || test.type === 'literal')) return this.#passesTest(item);
    if (this.#only?.has(isNode(item) ? item : item[PREDICATE]) === false) return false;
    return this.#verdicts?.get(isNode(item) ? item : item[PREDICATE]);
  }

  *decide(item: Item): Task<boolean> {
    let verdict = this.#passesTest(item);
    for (const condition of this.#step.conditions) verdict &&= yield* this.#judge.holds(condition, item);
    this.#remember(isNode(item) ? item : item[PREDICATE], verdict);
    return verdict;
  }

  #remember(key: Id, verdict: boolean): void {
    const verdicts = this.#verdicts;
    if (!verdicts) return;
    this.#judge.memory.add(BYTES_PER_VERDICT);
    if (verdicts.set(key, verdict).size < MOST_VERDICTS) return;
    this.#judge.memory.add(-BYTES_PER_VERDICT * verdicts.size);
    verdicts.clear();
  }

  #passesTest(item: Item): boolean {
    const { graph } = this.#judge;
    const { test } = this.#step;
    if (test.type === 'any') return !isNode(item) || !graph.isLiteral(item);
    if (test.type === 'literal') return isNode(item) && graph.matchesLiteral(item, test);
    const names = isNode(item) ? graph.read([item, graph.type, UNBOUND]).map((arc) => arc[OBJECT]) : [item[PREDICATE]];
    return names.some((name) =>
      test.type === 'name' ? this.#names.has(name) : graph.iriOf(name).startsWith(test.iri),
    );
  }
}

function readsOnlyPredicate(expression: Expression): boolean {
  switch (expression.type) {
    case 'constant':
      return true;
    case 'path':
      return expression.from === 'property';
    case 'comparison':
      return readsOnlyPredicate(expression.left) && readsOnlyPredicate(expression.right);
    case 'call':
      if (expression.args.every(readsOnlyPredicate)) return true;
      return (
        ['uri', 'local-name', 'namespace-uri', 'node', 'arc'].includes(expression.name) &&
        isCurrentItem(expression.args[0])
      );
    default:
      return expression.operands.every(readsOnlyPredicate);
  }
}
