/** Pattern functions: the body's elements go on from the rows that reach the call, as if they were written there. */
import type { Routine } from '../../../eval/routine.js';
import { ROW_NUMBERS } from '../../../eval/rows.js';
import type { FunctionCall, Pattern } from '../../../syntax/algebra.js';
import { joinOf } from '../../../syntax/build.js';
import { CALLER, isCallerRows, type Declaration, type PatternBody } from '../../../syntax/declaration.js';
import { renameVariables } from '../../../syntax/rename.js';
import { substituteIn } from '../../../syntax/substitute.js';
import { expressionsOf, inputsOf, mapInputs } from '../../../syntax/traverse.js';
import { inScopeVariables, variablesOf } from '../../../syntax/variables.js';
import { factory, type Term } from '../../../terms/factory.js';

export interface Inlining {
  /** As errors show the function. */
  readonly name: string;
  /** Starts the names of this call's private variables, and of no others. */
  readonly prefix: string;
  readonly isFetched: boolean;
  /** The query's `bindings`, which hold in the body but for its parameters. */
  readonly constants: ReadonlyMap<string, Term> | undefined;
}

export function inline(
  call: FunctionCall,
  { inputs, outputs }: Declaration,
  body: PatternBody,
  how: Inlining,
): Pattern {
  const names = new Map([[CALLER, CALLER]]);
  const constants = new Map<string, Term>();
  // A variable that is both an input and an output takes the argument's name, and is copied to the output.
  const copies: { variable: string; from: string }[] = [];
  const actuals = [...call.args, ...call.outputs];
  [...inputs, ...outputs].slice(0, actuals.length).forEach((formal, index) => {
    const actual = actuals[index];
    const variable = actual.termType === 'Variable' ? actual.value : `${how.prefix}#constant${index}`;
    if (actual.termType !== 'Variable') constants.set(variable, actual as Term);
    const from = names.get(formal);
    if (from === undefined) names.set(formal, variable);
    else if (from !== variable) copies.push({ variable, from });
  });

  for (const [name, term] of how.constants ?? []) {
    if (!inputs.includes(name) && !outputs.includes(name)) constants.set(how.prefix + name, term);
  }

  const rename = (name: string): string => names.get(name) ?? how.prefix + name;
  const renamed = copies.reduce(
    (input: Pattern, { variable, from }): Pattern => ({
      type: 'extend',
      input,
      variable,
      expression: { type: 'variable', name: from },
    }),
    renameVariables(body.pattern, rename, how.isFetched ? call.span : undefined),
  );

  /** Fills in the caller's rows. A nested group would not see those, so there the planner is asked for the inputs. */
  function splice(original: Pattern, visible: readonly string[]): Pattern {
    if (isCallerRows(original)) return call.input;
    if (original.type === 'service') return original;
    const inner = original.type === 'project' ? visible.filter((name) => original.variables.includes(name)) : visible;
    const pattern = mapInputs(original, (input) => splice(input, inner));
    if (pattern.type === 'join') return joinOf(pattern.patterns);

    const read = inner.filter((name) => expressionsOf(pattern).some((expression) => variablesOf(expression).has(name)));
    const missing = read.filter((name) => !inputsOf(pattern).some((input) => inScopeVariables(input).has(name)));
    if (missing.length === 0) return pattern;
    const given = (input: Pattern): Pattern =>
      joinOf([
        input,
        {
          type: 'call',
          callee: awaiting(missing, how.name),
          args: missing.map((name) => factory.variable(name)),
          span: call.span,
        },
      ]);
    return 'left' in pattern ? { ...pattern, left: given(pattern.left) } : mapInputs(pattern, given);
  }

  const variables = call.args.flatMap((arg) => (arg.termType === 'Variable' ? arg.value : []));
  return splice(substituteIn(renamed, constants), [...new Set(variables)]);
}

/** Passes on every row, but can run only where the variables are bound. */
function awaiting(variables: readonly string[], name: string): Routine {
  return {
    name,
    readsGraphs: false,
    unmetNeed: (bound) => (bound.includes(false) ? `nothing binds ?${variables[bound.indexOf(false)]}` : undefined),
    reads: () => true,
    alwaysBinds: () => true,
    estimate: () => ({ rows: 1, cost: 1 }),
    run: ({ length }) => [{ length, columns: [...variables.map(() => undefined), ROW_NUMBERS] }],
  };
}
