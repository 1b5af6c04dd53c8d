import { truthOfFacts } from '../../terms/compare.js';
import { Kind } from '../../terms/kind.js';
import { newColumn } from '../batch.js';
import type { Execution } from '../execution.js';
import type { QueryTerms } from '../query-terms.js';
import { narrow, sequence, type Selection } from './selection.js';
import { Vector, type Evaluator } from './vector.js';

// Evaluators that give their operands only some rows of a selection.

/** `||` if true is decisive, and `&&` if false is. */
export function connective(decisive: boolean, operands: readonly Evaluator[], terms: QueryTerms): Evaluator {
  const out = new Vector(terms);
  return (selection) => {
    let openCount = selection.count;
    const open = sequence(openCount);
    out.grow(openCount);
    out.kinds.fill(Kind.Boolean, 0, openCount);
    out.values.fill(Number(!decisive), 0, openCount);
    for (let operand = 0; operand < operands.length && openCount > 0; operand++) {
      const { kinds, values } = operands[operand](narrow(selection, open, openCount));
      let stillOpen = 0;
      for (let i = 0; i < openCount; i++) {
        const truth = truthOfFacts(kinds[i], values[i]);
        if (truth !== !decisive) out.setTruth(open[i], truth);
        if (truth !== decisive) open[stillOpen++] = open[i];
      }
      openCount = stillOpen;
    }
    return out;
  };
}

/** Sets some positions of `out` to the values of an evaluator for their rows. */
export function evaluateInto(
  out: Vector,
  evaluate: Evaluator,
  selection: Selection,
  positions: Uint32Array,
  count: number,
): void {
  if (count === 0) return;
  const results = evaluate(narrow(selection, positions, count));
  for (let i = 0; i < count; i++) out.copy(positions[i], results, i);
}

export function conditional([condition, then, otherwise]: readonly Evaluator[], terms: QueryTerms): Evaluator {
  const out = new Vector(terms);
  return (selection) => {
    const { count } = selection;
    const { kinds, values } = condition(selection);
    const whereTrue = newColumn(count);
    const whereFalse = newColumn(count);
    let trueCount = 0;
    let falseCount = 0;
    out.grow(count);
    for (let i = 0; i < count; i++) {
      const truth = truthOfFacts(kinds[i], values[i]);
      if (truth === undefined) out.setError(i);
      else if (truth) whereTrue[trueCount++] = i;
      else whereFalse[falseCount++] = i;
    }
    evaluateInto(out, then, selection, whereTrue, trueCount);
    evaluateInto(out, otherwise, selection, whereFalse, falseCount);
    return out;
  };
}

export function coalesce(operands: readonly Evaluator[], terms: QueryTerms): Evaluator {
  const out = new Vector(terms);
  return (selection) => {
    let openCount = selection.count;
    const open = sequence(openCount);
    out.grow(openCount);
    for (const operand of operands) {
      evaluateInto(out, operand, selection, open, openCount);
      let stillOpen = 0;
      for (let i = 0; i < openCount; i++) if (out.kinds[open[i]] === Kind.None) open[stillOpen++] = open[i];
      openCount = stillOpen;
    }
    return out;
  };
}

/** Gives an evaluator at most `step` rows at a time. */
export function inSteps(evaluate: Evaluator, step: number, execution: Execution): Evaluator {
  const out = new Vector(execution.terms);
  return (selection) => {
    out.grow(selection.count);
    for (let start = 0; start < selection.count; start += step) {
      execution.check();
      const count = Math.min(step, selection.count - start);
      evaluateInto(out, evaluate, selection, sequence(count, start), count);
    }
    return out;
  };
}
