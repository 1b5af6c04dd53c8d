/** Puts the body of a view that is not recursive in the place of a triple that reads it, so that nothing is built. */
import type { Pattern, PatternTerm, TriplePattern } from '../../syntax/algebra.js';
import { allOf, builtIn, distinctOf, filtered, isResource, joinOf, noSolutions, valueOf } from '../../syntax/build.js';
import type { Expression } from '../../syntax/expression.js';
import { renameVariables } from '../../syntax/rename.js';
import { mapSubpatterns, walk } from '../../syntax/traverse.js';
import { certainVariables, templateVariables } from '../../syntax/variables.js';
import { factory, type Term } from '../../terms/factory.js';
import { TRIPLE_POSITIONS } from '../../terms/positions.js';
import { asAtom, atomPattern, oneOf } from '../lowering.js';
import { isSame, mayHave, predicateOf, viewsAmong, type ViewGraph } from '../view-graph.js';

/** Views of views may double a query at each level, and the work of planning it. Past these, views are built instead. */
const MOST_BODIES = 32;
const MOST_LEVELS = 3;

export class Unfolding {
  private bodies = 0;
  private branches = 0;

  unfold(pattern: Pattern, level = 0): Pattern {
    if (level === MOST_LEVELS || pattern.type === 'service') return pattern;
    const atom = asAtom(pattern);
    if (!atom) return mapSubpatterns(pattern, (child) => this.unfold(child, level));
    const { graphs, triple } = atom;
    const unfolded = !isSimple(triple) ? [] : viewsAmong(graphs).filter((view) => this.admits(view, triple));
    if (unfolded.length === 0) return pattern;

    const branches = unfolded.flatMap((view) => {
      view.uses.add('unfolded');
      return sourcesOf(view, triple).map(({ head, body }) =>
        this.unfold(this.branch(view, head, body, triple), level + 1),
      );
    });
    const others = graphs.filter((graph) => !unfolded.includes(graph as ViewGraph));
    if (others.length > 0) branches.push(atomPattern({ graphs: others, triple }));
    return distinctOf(
      branches.length === 1 ? branches[0] : { type: 'union', patterns: branches },
      templateVariables([triple]),
    );
  }

  /** Bindings can't be fed into a body that computes its head, and groups and calls are too costly to run twice. */
  private admits(view: ViewGraph, triple: TriplePattern): boolean {
    if (view.stratum.recursive || !view.divisible) return false;
    const sources = sourcesOf(view, triple);
    const isPlain = ({ head, body }: (typeof sources)[number]): boolean => {
      const certain = certainVariables(body);
      let plain = isSimple(head) && templateVariables([head]).every((name) => certain.has(name));
      walk(body, ({ type }) => void (plain &&= type !== 'group' && type !== 'call' && type !== 'graph'));
      return plain;
    };
    if (this.bodies + sources.length > MOST_BODIES || !sources.every(isPlain)) return false;
    this.bodies += sources.length;
    return true;
  }

  /** The solutions of `triple` among the triples that `head` gives. */
  private branch({ blankNodes }: ViewGraph, head: TriplePattern, body: Pattern, triple: TriplePattern): Pattern {
    const suffix = `.${++this.branches}`;
    const names = new Map<string, string>();
    const rename = (name: string): string => names.get(name) ?? `#${name}${suffix}`;
    const members: Pattern[] = [];
    const conditions: Expression[] = [];
    const needsFresh = (position: string, wanted: PatternTerm): boolean =>
      blankNodes !== undefined &&
      position !== 'predicate' &&
      (wanted.termType === 'Variable' || wanted.termType === 'BlankNode');

    // No variable is in the head or the triple twice, so each of the head's can simply take the name of its match.
    for (const position of TRIPLE_POSITIONS) {
      const [given, wanted] = [head[position], triple[position]];
      if (given.termType === 'Variable' && wanted.termType === 'Variable' && !needsFresh(position, wanted)) {
        names.set(given.value, wanted.value);
      }
    }
    for (const position of TRIPLE_POSITIONS) {
      const [given, wanted] = [head[position], triple[position]];
      if (given.termType !== 'Variable') {
        if (!isLegal(position, given) || (wanted.termType !== 'Variable' && !isSame(given, wanted))) return noSolutions;
        if (wanted.termType === 'Variable') members.push(oneOf(wanted.value, [given as Term]));
        continue;
      }
      const name = rename(given.value);
      if (blankNodes && needsFresh(position, wanted)) {
        members.push({ type: 'call', callee: blankNodes, args: [factory.variable(name), wanted] });
      } else if (wanted.termType !== 'Variable') members.push(oneOf(name, [wanted as Term]));
      if (position === 'predicate') conditions.push(builtIn('isiri', valueOf(name)));
      if (position === 'subject') conditions.push(isResource(valueOf(name)));
    }
    return filtered(joinOf([renameVariables(body, rename), ...members]), allOf(conditions));
  }
}

function sourcesOf(view: ViewGraph, triple: TriplePattern): { head: TriplePattern; body: Pattern }[] {
  return view.rules.flatMap(({ template, body }) =>
    template.filter((head) => mayHave(head, predicateOf(triple))).map((head) => ({ head, body })),
  );
}

/** Whether it has no triple term, and no variable twice. */
function isSimple(triple: TriplePattern): boolean {
  const terms = TRIPLE_POSITIONS.map((position) => triple[position]);
  const variables = terms.filter(({ termType }) => termType === 'Variable');
  return terms.every(({ termType }) => termType !== 'Quad') && variables.length === templateVariables([triple]).length;
}

function isLegal(position: string, { termType }: PatternTerm): boolean {
  return position === 'object' || termType === 'NamedNode';
}
