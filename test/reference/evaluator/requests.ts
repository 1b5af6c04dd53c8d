/** Whole queries and updates, on a list of quads. */
import type { NamedNode, Quad } from '@rdfjs/types';
import type { Query, Update, UpdateOperation } from '../../../src/syntax/request.js';
import { factory } from '../../../src/terms/factory.js';
import { spellQuad } from '../../support/rdf.js';
import { type Context, type Dataset, datasetOf, type GraphStore, storeOf } from './dataset.js';
import { type Ranked, sequence } from './modifiers.js';
import { evaluate } from './patterns.js';
import { Budget, Undecided, unique } from './solutions.js';
import { fill } from './templates.js';

/** The rows before OFFSET and LIMIT, which may cut through a tie, and those that one correct engine would return. */
export interface Selection {
  readonly all: readonly Ranked[];
  readonly chosen: readonly Ranked[];
}

const contextOf = (dataset: Dataset): Context => ({
  dataset,
  activeGraph: dataset.defaultGraph,
  substituted: new Map(),
  budget: new Budget(),
});

const asSet = (quads: readonly Quad[]) => unique(quads, (quad) => spellQuad(quad));

export function answer(query: Query, store: GraphStore): Selection | Quad[] | boolean {
  const { pattern } = query;
  const context = contextOf(datasetOf(store, query.dataset));
  switch (query.form) {
    case 'ask':
      return evaluate(pattern, context).length > 0;
    case 'construct':
      return asSet(fill(query.template, evaluate(pattern, context)));
    case 'describe':
      throw new Undecided('DESCRIBE');
    case 'select': {
      const { input, offset, limit = Infinity } = pattern.type === 'slice' ? pattern : { input: pattern, offset: 0 };
      const all = sequence(input, context);
      return { all, chosen: all.slice(offset, offset + limit) };
    }
  }
}

function without(quads: readonly Quad[], removed: readonly Quad[]): Quad[] {
  const keys = new Set(removed.map((quad) => spellQuad(quad)));
  return quads.filter((quad) => !keys.has(spellQuad(quad)));
}

function inGraph(quads: readonly Quad[], target: Extract<UpdateOperation, { type: 'clear' | 'drop' }>['graph']) {
  if (target === 'all') return quads;
  if (typeof target !== 'string') return quads.filter(({ graph }) => graph.equals(target));
  return quads.filter(({ graph }) => (graph.termType === 'DefaultGraph') === (target === 'default'));
}

/** Update, section 4.3. */
function quadsAfter(store: GraphStore, operation: UpdateOperation): readonly Quad[] {
  const { quads } = store;
  switch (operation.type) {
    case 'insertData':
      return [...quads, ...fill(operation.quads, [new Map()])];
    case 'deleteData':
      return without(quads, fill(operation.quads, [new Map()]));
    case 'modify': {
      const solutions = evaluate(operation.pattern, contextOf(datasetOf(store, operation.dataset, operation.with)));
      return [...without(quads, fill(operation.delete, solutions)), ...fill(operation.insert, solutions)];
    }
    case 'create':
      return quads;
    case 'clear':
    case 'drop':
      return without(quads, inGraph(quads, operation.graph));
    case 'load':
      throw new Error('The reference evaluator has no LOAD.');
    default: {
      const { type, from, to } = operation;
      const source = inGraph(quads, from);
      if (source.length === 0 && from !== 'default') throw new Undecided('a missing graph may count as empty');
      const graph = to === 'default' ? factory.defaultGraph() : to;
      const copies = source.map(({ subject, predicate, object }) => factory.quad(subject, predicate, object, graph));
      const dropped = [...(type === 'add' ? [] : inGraph(quads, to)), ...(type === 'move' ? source : [])];
      return [...without(quads, dropped), ...copies];
    }
  }
}

function namesAfter({ names }: GraphStore, operation: UpdateOperation): GraphStore['names'] {
  const but = (dropped: NamedNode | 'default') =>
    names.filter((name) => dropped === 'default' || !name.equals(dropped));
  switch (operation.type) {
    case 'create':
      return [...names, operation.graph];
    case 'drop':
      return operation.graph === 'all' || operation.graph === 'named' ? [] : but(operation.graph);
    case 'add':
    case 'copy':
    case 'move':
      return [
        ...(operation.type === 'move' ? but(operation.from) : names),
        ...(operation.to === 'default' ? [] : [operation.to]),
      ];
    default:
      return names;
  }
}

export function updated({ operations }: Update, before: GraphStore): GraphStore {
  return operations.reduce(
    (store, operation) => storeOf(asSet(quadsAfter(store, operation)), namesAfter(store, operation)),
    before,
  );
}
