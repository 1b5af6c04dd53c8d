import type { Span } from '../../syntax/span.js';
import { messageOf, TercetError } from '../../terms/errors.js';
import type { Term } from '../../terms/factory.js';
import { termFromKey, termKey } from '../../terms/term-key.js';
import type { Execution } from '../execution.js';
import type { FunctionContext } from './custom.js';
import type { Kernel } from './kernels/kernel.js';
import { Postponement } from './postponement.js';
import type { Selection } from './selection.js';
import { Vector, type Evaluator } from './vector.js';

/** A function of the terms of one row, whose number it is also told. */
export type RowFunction = (args: Term[], row: number) => Term | undefined;

const CALLS_BETWEEN_CHECKS = 256;

const rowByRow: Kernel = (_args, _out, count, exactly) => {
  for (let i = 0; i < count; i++) exactly(i);
};

/** Evaluates all arguments, and then the kernel. What that leaves to `apply` is an error if any argument is. */
export function callEvaluator(
  apply: RowFunction,
  args: readonly Evaluator[],
  execution: Execution,
  kernel: Kernel = rowByRow,
): Evaluator {
  const out = new Vector(execution.terms);
  let calls = 0;

  function exactly(vectors: readonly Vector[], { rows }: Selection, i: number): void {
    if (++calls % CALLS_BETWEEN_CHECKS === 0) execution.check();
    const terms = new Array<Term>(vectors.length);
    for (let arg = 0; arg < vectors.length; arg++) {
      const term = vectors[arg].term(i);
      if (term === undefined) return out.setError(i);
      terms[arg] = term;
    }
    out.setTerm(i, apply(terms, rows[i]));
  }

  return (selection) => {
    const vectors = args.map((evaluate) => evaluate(selection));
    out.grow(selection.count);
    try {
      kernel(vectors, out, selection.count, (i) => exactly(vectors, selection, i));
    } catch (error) {
      throw asLimitError(error);
    }
    return out;
  };
}

/** JavaScript refuses strings and bigints past some length, and regular expressions that backtrack too deeply. */
export function asLimitError(error: unknown): unknown {
  if (!(error instanceof RangeError)) return error;
  return new TercetError('LIMIT', `A value in the query is too large to compute: ${error.message}.`, { cause: error });
}

/** `constants` has those of the call's arguments that are. */
export function functionContext(
  constants: readonly (Term | undefined)[],
  execution: Execution,
  span?: Span,
): FunctionContext {
  const warned = new Set<string>();
  const { warn } = execution.settings;
  return {
    warn(message) {
      if (warn && warned.size < warned.add(message).size) warn(message, span);
    },
    check: () => execution.check(),
    isConstant: (index) => constants[index] !== undefined,
    deadline: execution,
    postpone(value) {
      if (execution.awaited?.has(this) === false) throw new Postponement(this, value);
    },
  };
}

/** Runs a plugin's code. Whatever it throws becomes a `QUERY` error that names it. */
export function runCustom<Result>(iri: string, run: () => Result, execution: Execution, span?: Span): Result {
  try {
    return run();
  } catch (error) {
    if (error instanceof Postponement || (error instanceof TercetError && error.code !== 'USAGE')) throw error;
    throw execution.error(`<${iri}> failed: ${messageOf(error)}`, span, error);
  }
}

/** What a plugin returned, as a term of our own making. */
export function customResult(result: unknown, { settings }: Execution): Term | undefined {
  if (result === undefined || result === null) return undefined;
  if (typeof (result as Partial<Term>).termType === 'string') {
    return termFromKey(termKey(settings.checkTerm?.(result, 'result') ?? (result as Term)));
  }
  const what =
    result instanceof Promise ? 'a promise (only a procedure may be async)' : `a JavaScript ${typeof result}`;
  throw new TypeError(`it must return an RDF/JS term or undefined, but returned ${what}.`);
}
