import { PAUSE, type Task } from '../eval/batch.js';
import type { HeldMemory } from '../eval/held-memory.js';
import { OBJECT, PREDICATE } from '../store/quad-source.js';
import type { Id } from '../terms/ids.js';
import { Kind } from '../terms/kind.js';
import { Automaton } from './match/automaton.js';
import type { Judge } from './match/filter.js';
import { isNode, type Graph, type Item, type ItemKind } from './match/graph.js';
import { compare, endOfNamespace, stringFunctions, toNumber, type Value } from './match/values.js';
import { visitEnds } from './search/search.js';
import { expand, loneString, type Prefixes } from './syntax/builder.js';
import { ANY_STEP, type Call, type Comparison, type Expression, type Path } from './syntax/tree.js';

const BYTES_PER_LITERAL = 40;

/** Evaluates what stands in brackets, for the item that is tested. */
export class Conditions implements Judge {
  readonly #automata: Record<ItemKind, Map<Path, Automaton>> = { node: new Map(), arc: new Map() };

  constructor(
    readonly graph: Graph,
    readonly memory: HeldMemory,
    private readonly prefixes: Prefixes,
  ) {}

  *holds(condition: Expression, item: Item): Task<boolean> {
    if (this.graph.isDue()) yield PAUSE;
    switch (condition.type) {
      case 'path':
        return (yield* this.#firstEnd(condition, item)) !== undefined;
      case 'comparison':
        return yield* this.#compare(condition, item);
      case 'and':
      case 'or': {
        const decisive = condition.type === 'or';
        for (const operand of condition.operands) if ((yield* this.holds(operand, item)) === decisive) return decisive;
        return !decisive;
      }
      default:
        return Boolean(yield* this.#value(condition, item));
    }
  }

  *#value(expression: Expression, item: Item): Task<Value> {
    if (expression.type === 'constant') return expression.value;
    if (expression.type === 'call') return yield* this.#call(expression, item);
    if (expression.type !== 'path') return yield* this.holds(expression, item);
    const [literal] = yield* this.#literals(expression, item, 1);
    return literal === undefined ? '' : this.graph.terms.text(literal);
  }

  *#call({ name, args }: Call, item: Item): Task<Value> {
    const { graph } = this;
    const path = args[0] as Path;
    switch (name) {
      case 'count': {
        let count = 0;
        yield* this.#visitEnds(path, item, () => ++count === Infinity);
        return count;
      }
      case 'uri':
      case 'local-name':
      case 'namespace-uri': {
        const end = yield* this.#firstEnd(path, item);
        const iri = end === undefined ? '' : graph.iriOf(end);
        if (name === 'uri') return iri;
        return name === 'local-name' ? iri.slice(endOfNamespace(iri)) : iri.slice(0, endOfNamespace(iri));
      }
      case 'node':
      case 'arc':
      case 'blank': {
        const end = yield* this.#firstEnd(path, item);
        if (end === undefined || !isNode(end)) return end !== undefined && name === 'arc';
        return name === 'blank' ? graph.terms.kind(end) === Kind.BlankNode : name === 'node';
      }
      case 'literal-value':
        return yield* this.#value(path, item);
      case 'literal-dt': {
        const [term] = (yield* this.#literals(path, item, 1)).map((literal) => graph.terms.term(literal));
        return term?.termType === 'Literal' ? term.datatype.value : '';
      }
      case 'boolean':
      case 'not': {
        // On an arc, a string is a step that tests its object. No such step can follow a node.
        const string = isNode(item) && loneString(args[0]);
        return (string ? string.text !== '' : yield* this.holds(args[0], item)) === (name === 'boolean');
      }
      case 'number':
        return toNumber(yield* this.#value(args[0], item));
      default: {
        const texts: string[] = [];
        for (const arg of args) texts.push(String(yield* this.#value(arg, item)));
        if (name === 'exp') return expand(texts[0], this.prefixes) ?? texts[0];
        return (stringFunctions[name] as (...texts: string[]) => Value)(...texts);
      }
    }
  }

  *#compare({ left, operator, right }: Comparison, item: Item): Task<boolean> {
    const { graph } = this;
    const isEquality = operator === '=' || operator === '!=';
    if (isEquality && left.type === 'path' && right.type === 'constant' && right.literal) {
      const test = right.literal;
      return (yield* this.#literals(left, item)).some((id) => graph.matchesLiteral(id, test) === (operator === '='));
    }
    const sides = [left, right];
    const values: Value[][] = [];
    for (const [i, side] of sides.entries()) if (side.type !== 'path') values[i] = [yield* this.#value(side, item)];
    const isTruth = isEquality && values.some(([value]) => typeof value === 'boolean');
    const most = !isEquality && values.length === 0 ? 1 : Infinity;
    for (const [i, side] of sides.entries()) {
      if (side.type !== 'path') continue;
      if (isTruth) values[i] = [yield* this.holds(side, item)];
      else values[i] = (yield* this.#literals(side, item, most)).map((id) => graph.terms.text(id));
    }
    for (const value of values[0]) {
      if (values[1].some((other) => compare(value, operator, other))) return true;
      if (graph.isDue(values[1].length)) yield PAUSE;
    }
    return false;
  }

  /** The distinct literals that a path ends on, itself or by its last arc. */
  *#literals(path: Path, item: Item, most = Infinity): Task<Id[]> {
    const literals = new Set<Id>();
    yield* this.#visitEnds(path, item, (end) => {
      const node = isNode(end) ? end : end[OBJECT];
      if (!this.graph.isLiteral(node) || literals.has(node)) return false;
      this.memory.add(BYTES_PER_LITERAL);
      return literals.add(node).size >= most;
    });
    this.memory.add(-BYTES_PER_LITERAL * literals.size);
    return [...literals];
  }

  *#firstEnd(path: Path, item: Item): Task<Item | undefined> {
    if (path.steps.length === 0 && path.from === 'item') return item;
    let first: Item | undefined;
    yield* this.#visitEnds(path, item, (end) => {
      first = end;
      return true;
    });
    return first;
  }

  /** Shows `visit` the last item of each match, until it returns true. */
  *#visitEnds(path: Path, item: Item, visit: (end: Item) => boolean): Task<void> {
    const origin = path.from !== 'property' ? item : isNode(item) ? undefined : item[PREDICATE];
    if (origin === undefined) return;
    if (path.steps.length === 0) return void visit(origin);
    const kind = isNode(origin) ? 'node' : 'arc';
    let automaton = this.#automata[kind].get(path);
    if (!automaton) this.#automata[kind].set(path, (automaton = new Automaton([ANY_STEP, ...path.steps], kind, this)));
    yield* visitEnds(automaton, this.graph, origin, visit);
  }
}
