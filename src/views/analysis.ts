/** What can be known of a query's views without reading any data. */
import type { NamedNode } from '@rdfjs/types';
import { componentsOf } from '../eval/fixpoint/components.js';
import type { Pattern } from '../syntax/algebra.js';
import type { Query } from '../syntax/request.js';
import type { Span } from '../syntax/span.js';
import { withViewCalls } from './calls.js';
import { readsOf, type Read } from './reads.js';
import { Scoping, type StoredViews } from './scoping.js';
import { makesValues } from './values.js';
import { nameOf, viewsOf, type Problem, type Reader, type View } from './view.js';

export interface Stratum {
  /** From 1, for views that name no others. It is one more than the highest that its views name. */
  readonly level: number;
  /** One view, or those of a cycle. */
  readonly views: readonly View[];
  readonly recursive: boolean;
}

export interface ViewAnalysis {
  readonly root: Reader;
  /** Of every view that the query defines or leads to, each after those that it depends on. */
  readonly strata: ReadonlyMap<View, Stratum>;
  readonly problems: readonly Problem[];
}

/** The views that a view names. */
export function dependenciesOf(view: View): View[] {
  return [...new Set(view.constructs.flatMap(viewsOf))];
}

/** An update's WHERE clause comes as a SELECT, with the graph of its WITH. */
export function analyzeViews(query: Query, stored: StoredViews, withGraph?: NamedNode): ViewAnalysis {
  const problems: Problem[] = [];
  const scoping = new Scoping(stored, problems);
  const root = scoping.resolve(query, withGraph);
  const strata = new Map<View, Stratum>();
  for (const views of componentsOf(scoping.views, dependenciesOf)) {
    const named = views.flatMap(dependenciesOf);
    const level = named.reduce((highest, view) => Math.max(highest, strata.get(view)?.level ?? 0), 0) + 1;
    const stratum = { level, views, recursive: named.includes(views[0]) };
    for (const view of views) strata.set(view, stratum);
  }

  withViewCalls(query, problems);
  for (const [view, { views }] of strata) {
    for (const reader of view.constructs) {
      problems.push(...recursionProblems(view, reader, withViewCalls(reader.query, problems), views));
    }
  }
  return { root, strata, problems };
}

/** @param pattern The CONSTRUCT's own, or a rewriting of it. */
export function recursionProblems(
  view: View,
  reader: View['constructs'][number],
  pattern: Pattern,
  cycle: readonly View[],
): Problem[] {
  const problems: Problem[] = [];
  let isRecursive = false;
  for (const read of readsOf(pattern)) {
    const source = viewsRead(read, reader).find((each) => cycle.includes(each));
    isRecursive ||= source !== undefined;
    if (!source || !read.barrier) continue;
    const way = [view, ...wayBetween(source, view)].map(nameOf).join(' → ');
    const message =
      `${nameOf(view)} reads ${nameOf(source)} inside ${read.barrier}, but they are in one cycle: ${way}. ` +
      'A recursion must be monotone, so read a finished graph there.';
    problems.push({ severity: 'error', message, span: spanOf(read) ?? view.span });
  }
  if (isRecursive && makesValues(reader.query.template, pattern)) {
    const message = `The recursion of ${nameOf(view)} makes new values, so it may never end. It is stopped after maxRounds.`;
    problems.push({ severity: 'warning', message, span: view.span });
  }
  return problems;
}

function viewsRead({ holder }: Read, { defaults, named, readsDatabase }: Reader): readonly View[] {
  if (!holder) return defaults;
  if (holder.type === 'within') return [];
  const { name } = holder;
  if (name.termType === 'Variable') return readsDatabase ? [] : [...named.values()];
  const view = name.termType === 'NamedNode' ? named.get(name.value) : undefined;
  return view ? [view] : [];
}

function spanOf({ leaf }: Read): Span | undefined {
  if (leaf.type === 'call') return leaf.span;
  return (leaf.type === 'bgp' ? leaf.triples[0] : leaf).spans?.find((span) => span !== undefined);
}

/** A shortest chain of views that leads from one to another, with both. There must be one. */
function wayBetween(from: View, to: View): View[] {
  const ways = new Map([[from, [from]]]);
  for (const [view, way] of ways) {
    for (const next of dependenciesOf(view)) if (!ways.has(next)) ways.set(next, [...way, next]);
  }
  return ways.get(to) as View[];
}
