import type { Task } from '../../eval/batch.js';
import type { Execution } from '../../eval/execution.js';
import { DerivedGraph } from '../../eval/fixpoint/derived-graph.js';
import { fixpoint } from '../../eval/fixpoint/fixpoint.js';
import type { Rule } from '../../eval/fixpoint/rule.js';
import type { ReadyQuery } from '../../eval/forms/answer.js';
import type { Dataset } from '../../plan/dataset.js';
import type { Pattern, PatternTerm } from '../../syntax/algebra.js';
import { builtIn, filtered, joinOf } from '../../syntax/build.js';
import type { Query } from '../../syntax/request.js';
import { factory, type Term } from '../../terms/factory.js';
import { rdf } from '../../terms/vocabulary.js';
import { oneOf, triple } from './patterns.js';

const [S, P, O] = ['s', 'p', 'o'].map((name) => factory.variable(name));

/** DESCRIBE reads the default graph by itself. It is given one that has the inferred triples of just what it will describe. */
export function* describeInferred(
  query: Query & { readonly form: 'describe' },
  dataset: Dataset,
  infer: (pattern: Pattern) => Task<Pattern>,
  execution: Execution,
): Task<ReadyQuery> {
  const [resources, descriptions] = ['resources', 'descriptions'].map((name) => new DerivedGraph(name, execution));
  const within = (graph: DerivedGraph, input: Pattern): Pattern => ({ type: 'within', graphs: [graph], input });
  const wanting = (terms: readonly PatternTerm[], body: Pattern): Rule => {
    const template = terms.map((term) => ({ subject: term, predicate: rdf.type, object: rdf.nil }));
    return { graph: resources, template, body, dataset };
  };
  const wanted = within(resources, triple(S, rdf.type, rdf.nil));
  const variables = query.resources.filter(({ termType }) => termType === 'Variable');
  const constants = query.resources.filter(({ termType }) => termType !== 'Variable') as Term[];
  const isBlank = builtIn('isblank', { type: 'variable', name: O.value });
  const rules: Rule[] = [
    ...(variables.length === 0 ? [] : [wanting(variables, yield* infer(query.pattern))]),
    wanting([S], oneOf(S, constants)),
    wanting([O], filtered(within(descriptions, triple(S, P, O)), isBlank)),
    {
      graph: descriptions,
      template: [{ subject: S, predicate: P, object: O }],
      body: joinOf([wanted, yield* infer(triple(S, P, O))]),
      dataset,
    },
  ];
  yield* fixpoint(rules, execution);
  return {
    query: { ...query, resources: [S], pattern: wanted },
    dataset: {
      defaultGraph: descriptions.source,
      namedGraph: (name) => dataset.namedGraph(name),
      namedGraphs: () => dataset.namedGraphs(),
      graphNames: () => dataset.graphNames(),
    },
  };
}
