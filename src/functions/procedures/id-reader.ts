import { evaluate } from '../../eval/evaluate.js';
import { LiveGraph } from '../../eval/fixpoint/live-graph.js';
import type { Routine, RoutineContext } from '../../eval/routine.js';
import { columnOf } from '../../eval/rows.js';
import type { Dataset } from '../../plan/dataset.js';
import type { Call, Pattern, Project } from '../../syntax/algebra.js';
import { joinOf } from '../../syntax/build.js';
import { parse } from '../../syntax/parse.js';
import type { Query } from '../../syntax/request.js';
import { TercetError } from '../../terms/errors.js';
import { factory } from '../../terms/factory.js';
import { UNBOUND } from '../../terms/ids.js';
import { spaceOf, type Library } from './library.js';
import type { IdColumn, IdReader } from './unstable.js';

export function idReader(
  { execution, dataset, graph }: Omit<RoutineContext, 'span'>,
  plugin: string | undefined,
  database: Library['database'],
): IdReader {
  const { snapshot, terms } = execution;
  const inGraph: Dataset = {
    defaultGraph: graph,
    namedGraph: (name) => dataset.namedGraph(name),
    namedGraphs: () => dataset.namedGraphs(),
    graphNames: () => dataset.graphNames(),
  };
  return {
    database,
    version: snapshot.version,
    graph: graph instanceof LiveGraph ? {} : graph,
    terms,
    firstUncommittedId: snapshot.firstUncommittedId,
    prefixes: database.settings().prefixes,
    count(predicate) {
      const id = terms.find(predicate);
      return id === UNBOUND ? 0 : graph.count([UNBOUND, id, UNBOUND, UNBOUND]);
    },
    get space() {
      if (plugin === undefined) throw new TercetError('USAGE', 'A plugin needs a name to have a key-value space.');
      return snapshot.space(spaceOf(plugin));
    },
    *solutions(text, variables, { given, distinct, prefixes } = {}) {
      const { input } = (parse(`SELECT * { ${text}\n}`, { prefixes }) as Query).pattern as Project;
      let pattern: Pattern = given ? joinOf([idTable(given), input]) : input;
      if (distinct) pattern = { type: 'distinct', input: { type: 'project', input: pattern, variables } };
      for (const batch of evaluate(pattern, variables, inGraph, execution)) {
        execution.check();
        yield variables.map((_, slot) => columnOf(batch, slot).subarray(0, batch.length));
      }
    },
  };
}

/** Like VALUES, but of ids, so that long literals are never read. */
function idTable(given: Readonly<Record<string, IdColumn>>): Call {
  const columns = Object.values(given).map((ids) => Uint32Array.from(ids));
  const length = columns.at(0)?.length ?? 1;
  if (columns.some((column) => column.length !== length))
    throw new TercetError('USAGE', 'The given columns differ in length.');
  const callee: Routine = {
    name: 'given',
    unmetNeed: () => undefined,
    reads: () => false,
    alwaysBinds: (index) => !columns[index].includes(0),
    estimate: () => ({ rows: length, cost: length }),
    run: () => [{ length, columns: [...columns, new Uint32Array(length)] }],
  };
  return { type: 'call', callee, args: Object.keys(given).map((name) => factory.variable(name)) };
}
