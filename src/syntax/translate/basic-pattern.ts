/** Basic graph patterns and property paths: Query, 18.2.2.3 to 18.2.2.5. */
import type * as Tree from '@traqula/rules-sparql-1-2';
import { factory } from '../../terms/factory.js';
import type { Pattern, PropertyPath, TriplePattern } from '../algebra.js';
import { spanOf } from '../grammar/tree.js';
import type { SkolemMatches } from './skolem.js';
import { constant } from './terms.js';
import type { Translation } from './translation.js';
import { TripleExpander, type End } from './triples.js';

const UNARY = { '^': 'inverse', '*': 'zeroOrMore', '+': 'oneOrMore', '?': 'zeroOrOne' } as const;

function negatedSet(members: readonly Tree.Path[], translation: Translation): PropertyPath {
  const forwards = members.filter((member) => member.type === 'term');
  const backwards = members.flatMap((member) => (member.type === 'term' ? [] : (member.items[0] as Tree.TermIri)));
  const setOf = (nodes: readonly Tree.TermIri[]): PropertyPath => ({
    type: 'negatedSet',
    iris: nodes.map((node) => constant(node, translation)),
    spans: nodes.map((node) => spanOf(node)),
  });
  const forward = setOf(forwards);
  if (backwards.length === 0) return forward;
  const backward: PropertyPath = { type: 'inverse', path: setOf(backwards) };
  return forwards.length === 0 ? backward : { type: 'alternative', paths: [forward, backward] };
}

function propertyPath(node: Tree.Path, translation: Translation): PropertyPath {
  switch (node.subType) {
    case 'namedNode':
      return { type: 'link', iri: constant(node, translation), span: spanOf(node) };
    case '!':
      return negatedSet(node.items, translation);
    case '/':
    case '|': {
      const paths = node.items.map((item) => propertyPath(item, translation));
      return { type: node.subType === '/' ? 'sequence' : 'alternative', paths };
    }
    default:
      return { type: UNARY[node.subType], path: propertyPath(node.items[0], translation) };
  }
}

/** The triples of a group that nothing but filters divides. Gives them as one pattern, followed by paths and calls. */
export function translateTriples(
  blocks: readonly Tree.PatternBgp[],
  translation: Translation,
  skolems: SkolemMatches,
): Pattern[] {
  const triples: TriplePattern[] = [];
  const paths: Pattern[] = [];

  const connect = (from: End, path: PropertyPath, to: End, span: End['span']): void => {
    if (path.type === 'link') {
      triples.push({
        subject: from.term,
        predicate: path.iri,
        object: to.term,
        spans: [from.span, path.span, to.span],
      });
    } else if (path.type === 'inverse') {
      connect(to, path.path, from, span);
    } else if (path.type === 'sequence') {
      let start = from;
      for (const [index, step] of path.paths.entries()) {
        const end = index === path.paths.length - 1 ? to : { term: translation.freshVariable() };
        connect(start, step, end, span);
        start = end;
      }
    } else {
      paths.push({ type: 'path', subject: from.term, path, object: to.term, spans: [from.span, span, to.span] });
    }
  };

  const expander = new TripleExpander(translation, {
    variable: (node) => factory.variable(translation.binds(node)),
    blankNode: (label, place) => {
      const use = translation.patternLabels.get(label) ?? { variable: translation.freshVariable(), owner: blocks };
      if (use.owner !== blocks) {
        translation.fail(
          'This blank node label is already used in another basic graph pattern. Use a variable.',
          place,
        );
      }
      translation.patternLabels.set(label, use);
      return use.variable;
    },
    skolem: skolems.match,
    triple: (triple) => triples.push(triple),
    path: (subject, path, object) => connect(subject, propertyPath(path, translation), object, spanOf(path)),
  });
  for (const block of blocks) expander.block(block.triples);
  paths.push(...skolems.takeCalls());
  return triples.length === 0 ? paths : [{ type: 'bgp', triples }, ...paths];
}
