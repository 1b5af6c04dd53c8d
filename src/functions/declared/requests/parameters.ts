/** Computes the endpoint and the parameters of requests. */
import { PAUSE, type Batch, type Task } from '../../../eval/batch.js';
import { evaluate } from '../../../eval/evaluate.js';
import type { RoutineContext } from '../../../eval/routine.js';
import type { Pattern } from '../../../syntax/algebra.js';
import type { Remote } from '../../../syntax/declaration.js';
import type { Expression } from '../../../syntax/expression.js';
import { substituteIn } from '../../../syntax/substitute.js';
import { operandsOf } from '../../../syntax/traverse.js';
import { variablesOf } from '../../../syntax/variables.js';
import { factory, type Term } from '../../../terms/factory.js';
import { UNBOUND } from '../../../terms/ids.js';
import type { RemoteFunction } from './remote-function.js';

const TABLE = '#table';

/** The endpoint, and then each parameter that is not `POST DATA`. */
export function expressionsOfRemote({ endpoint, parameters }: Remote): Expression[] {
  return [endpoint, ...parameters.flatMap(({ value }) => value ?? [])];
}

/** Those outside EXISTS. */
export function variablesRead(expression: Expression): (Expression & { type: 'variable' })[] {
  return expression.type === 'variable' ? [expression] : operandsOf(expression).flatMap(variablesRead);
}

/** For each table of inputs, the values of `expressionsOfRemote`, or nothing if one of them is an error. */
export function* parameterValues(
  fn: RemoteFunction,
  tables: readonly Batch[],
  context: RoutineContext,
): Task<(Term[] | undefined)[]> {
  const { execution, dataset, span } = context;
  const { terms } = execution;
  const expressions = expressionsOfRemote(fn.remote);
  const names = expressions.map((_, index) => `#value${index}`);
  const pattern = expressions.reduce(
    (input: Pattern, expression, index): Pattern => ({ type: 'extend', input, variable: names[index], expression }),
    rowsOf(fn, tables, context),
  );
  const constants = new Map([...(fn.constants ?? [])].filter(([name]) => !fn.inputs.includes(name)));

  const values: (Term[] | undefined)[] = [];
  for (const { length, columns } of evaluate(substituteIn(pattern, constants), [TABLE, ...names], dataset, execution)) {
    for (let row = 0; row < length; row++) {
      const [number, ...ids] = [TABLE, ...names].map((_, index) => columns[index]?.[row] ?? UNBOUND);
      const table = Number(terms.text(number));
      if (table in values) {
        const advice = 'Aggregate it, or give each value a partition with OVER (PARTITION BY …).';
        throw execution.error(`The request of ${fn.name} uses an input that differs between its rows. ${advice}`, span);
      }
      values[table] = ids.includes(UNBOUND) ? undefined : ids.map((id) => terms.term(id));
    }
    yield PAUSE;
  }
  if (values.includes(undefined)) {
    execution.settings.warn?.(`${fn.name} sent no request where its endpoint or a parameter was an error.`, span);
  }
  return values;
}

/** A row for each table, with the aggregates and with the inputs that stand outside those. */
function rowsOf({ inputs, remote }: RemoteFunction, tables: readonly Batch[], { execution }: RoutineContext): Pattern {
  const { aggregates } = remote;
  const inputsIn = (expressions: readonly Expression[]): string[] =>
    inputs.filter((name) => expressions.some((expression) => variablesOf(expression).has(name)));
  const bare = inputsIn(expressionsOfRemote(remote));
  const used = aggregates.length > 0 ? inputs : bare;
  const rows = tables.flatMap(({ length, columns }, table) => {
    const number = factory.literal(String(table));
    const read = used.map((name) => columns[inputs.indexOf(name)]);
    return Array.from({ length: used.length + aggregates.length > 0 ? length : 1 }, (_, row) => [
      number,
      ...read.map((column) => (column && column[row] !== UNBOUND ? execution.terms.term(column[row]) : undefined)),
    ]);
  });
  const input: Pattern = { type: 'values', variables: [TABLE, ...used], rows };
  return { type: 'group', input, keys: [TABLE, ...bare], aggregates };
}
