import type { Slot, SlotExpression } from '../../plan/slot-expression.js';
import type { BuiltIn } from '../../syntax/expression.js';
import type { Term } from '../../terms/factory.js';
import { isSimple } from '../../terms/values.js';
import { BATCH_SIZE } from '../batch.js';
import type { Execution } from '../execution.js';
import { applyBuiltIn, operations } from './apply.js';
import { asLimitError, callEvaluator, customResult, functionContext, runCustom, type RowFunction } from './call.js';
import { coalesce, conditional, connective, inSteps } from './control.js';
import { identityTest } from './identity.js';
import { cheapKernels, costlyKernels } from './kernels/built-ins.js';
import { castKernels } from './kernels/casts.js';
import { constantTextTest } from './kernels/strings.js';
import { constantEvaluator, slotEvaluator } from './leaves.js';
import { casts } from './library/casts.js';
import { generators } from './library/generators.js';
import { isFunctionalForm } from './library/logic.js';
import { memoize } from './memo.js';
import type { Evaluator } from './vector.js';

/** What a value depends on, if not on one slot. */
const NOTHING = -1;
const ANYTHING = -2;

/** Every subexpression has a vector, so a huge expression takes fewer rows at a time to stay within this many cells. */
const MAX_CELLS = 1 << 20;

/** A compiled subexpression. */
interface Node {
  readonly evaluate: Evaluator;
  readonly dependsOn: Slot;
  /** Whether finding a result in a memo is quicker than working it out. */
  readonly costly: boolean;
  /** The value of a node that depends on nothing, unless that is an error. */
  readonly constant?: Term;
}

/** `finish` adds a last step, which like the rest runs once for each distinct id where it can. */
export function compileEvaluator(
  expression: SlotExpression,
  execution: Execution,
  finish?: (evaluate: Evaluator) => Evaluator,
): Evaluator {
  const node = compile(expression, execution);
  const step = Math.ceil(MAX_CELLS / sizeOf(expression));
  const evaluate = step < BATCH_SIZE ? inSteps(node.evaluate, step, execution) : node.evaluate;
  return memoized({ ...node, evaluate: finish ? finish(evaluate) : evaluate }, execution);
}

function sizeOf(expression: SlotExpression): number {
  return 'args' in expression ? expression.args.reduce((size, arg) => size + sizeOf(arg), 1) : 1;
}

function memoized({ evaluate, dependsOn, costly }: Node, execution: Execution): Evaluator {
  return costly && dependsOn >= 0 ? memoize(evaluate, dependsOn, execution.terms) : evaluate;
}

function compile(expression: SlotExpression, execution: Execution): Node {
  switch (expression.type) {
    case 'constant':
      return constant(() => expression.term, execution);
    case 'slot':
      return { evaluate: slotEvaluator(expression.slot, execution.terms), dependsOn: expression.slot, costly: false };
    case 'builtIn':
      return compileBuiltIn(expression.name, expression.args, execution);
    case 'function':
      return compileFunction(expression, execution);
  }
}

function constant(compute: () => Term | undefined, execution: Execution): Node {
  try {
    const term = compute();
    return { evaluate: constantEvaluator(term, execution.terms), dependsOn: NOTHING, costly: false, constant: term };
  } catch (error) {
    throw asLimitError(error);
  }
}

function dependencyOf(args: readonly Node[]): Slot {
  let found = NOTHING;
  for (const { dependsOn } of args) {
    if (dependsOn !== NOTHING && dependsOn !== found) found = found === NOTHING ? dependsOn : ANYTHING;
  }
  return found;
}

/** Only the largest subexpressions of one slot get a memo. */
function operandsOf(args: readonly Node[], dependsOn: Slot, execution: Execution): Evaluator[] {
  return args.map((arg) => (dependsOn === ANYTHING ? memoized(arg, execution) : arg.evaluate));
}

/** A call that may give another result each time. */
function volatile(apply: RowFunction, args: readonly Node[], execution: Execution): Node {
  const evaluate = callEvaluator(apply, operandsOf(args, ANYTHING, execution), execution);
  return { evaluate, dependsOn: ANYTHING, costly: true };
}

const startTimes = new WeakMap<Execution, Term>();

function compileGenerator(name: keyof typeof generators, args: readonly Node[], execution: Execution): Node {
  if (name === 'now') {
    if (!startTimes.has(execution)) startTimes.set(execution, generators.now());
    return constant(() => startTimes.get(execution), execution);
  }
  if (name !== 'bnode' || args.length === 0) return volatile(() => generators[name](), args, execution);
  const labelled: RowFunction = ([label], row) =>
    isSimple(label) ? execution.labelledNodes.of(row, label.value) : undefined;
  return volatile(labelled, args, execution);
}

function compileBuiltIn(name: BuiltIn, expressions: readonly SlotExpression[], execution: Execution): Node {
  const args = expressions.map((expression) => compile(expression, execution));
  if (Object.hasOwn(generators, name)) return compileGenerator(name as keyof typeof generators, args, execution);
  const dependsOn = dependencyOf(args);
  const constants = args.map((arg) => arg.constant);
  if (dependsOn === NOTHING) return constant(() => applyBuiltIn(name, constants, execution), execution);

  const { terms } = execution;
  const operands = operandsOf(args, dependsOn, execution);
  const costly = args.some((arg) => arg.costly);
  if (name === '||' || name === '&&')
    return { evaluate: connective(name === '||', operands, terms), dependsOn, costly };
  if (name === 'if') return { evaluate: conditional(operands, terms), dependsOn, costly };
  if (name === 'coalesce') return { evaluate: coalesce(operands, terms), dependsOn, costly };

  const operation = isFunctionalForm(name) ? undefined : operations[name];
  const apply: RowFunction = operation
    ? (values) => operation.apply(execution, values)
    : (values) => applyBuiltIn(name, values);
  const kernel = cheapKernels[name] ?? costlyKernels[name] ?? constantTextTest(name, constants.slice(1), execution);
  const general = callEvaluator(apply, operands, execution, kernel);
  const byIds = identityTest(name, expressions, general, terms);
  return { evaluate: byIds ?? general, dependsOn, costly: costly || (!byIds && !cheapKernels[name]) };
}

function compileFunction(call: Extract<SlotExpression, { type: 'function' }>, execution: Execution): Node {
  const { iri, span } = call;
  const args = call.args.map((expression) => compile(expression, execution));
  const custom = execution.settings.functions?.get(iri);
  if (custom !== undefined) {
    const context = functionContext(
      args.map((arg) => arg.constant),
      execution,
      span,
    );
    return volatile(
      (values) =>
        execution.awaited?.get(context) ??
        runCustom(iri, () => customResult(custom.apply(context, values), execution), execution, span),
      args,
      execution,
    );
  }

  const cast = casts.get(iri);
  if (cast === undefined) {
    throw execution.error(`There is no function <${iri}>. Check its IRI, or add a plugin that defines it.`, span);
  }
  if (args.length !== 1) throw execution.error(`The cast to <${iri}> takes one argument, not ${args.length}.`, span);
  const [{ evaluate, dependsOn, constant: term }] = args;
  if (dependsOn === NOTHING) return constant(() => term && cast(term), execution);
  return {
    evaluate: callEvaluator(([value]) => cast(value), [evaluate], execution, castKernels.get(iri)),
    dependsOn,
    costly: true,
  };
}
