import type { BlankNode, Quad } from '@rdfjs/types';
import type { PatternTerm } from '../../../src/syntax/algebra.js';
import type { QuadPattern } from '../../../src/syntax/request.js';
import { factory, type Term } from '../../../src/terms/factory.js';
import type { Solution } from './solutions.js';

type Rename = (node: BlankNode) => BlankNode;

const isResource = (term: Term | undefined) => term?.termType === 'NamedNode' || term?.termType === 'BlankNode';

/** Undefined if a variable is unbound, or if RDF has no such quad. */
function instantiateQuad(pattern: QuadPattern, solution: Solution, rename?: Rename): Quad | undefined {
  const [subject, predicate, object] = [pattern.subject, pattern.predicate, pattern.object].map((term) =>
    instantiate(term, solution, rename),
  );
  if (!isResource(subject) || predicate?.termType !== 'NamedNode' || !object) return undefined;
  if (!pattern.graph) return factory.quad(subject, predicate, object);
  const graph = instantiate(pattern.graph, solution, rename);
  return isResource(graph) ? factory.quad(subject, predicate, object, graph) : undefined;
}

export function instantiate(term: PatternTerm, solution: Solution, rename?: Rename): Term | undefined {
  switch (term.termType) {
    case 'Variable':
      return solution.get(term.value);
    case 'BlankNode':
      return rename?.(term) ?? term;
    case 'Quad':
      return instantiateQuad(
        { subject: term.subject, predicate: term.predicate, object: term.object },
        solution,
        rename,
      );
    default:
      return term;
  }
}

/** Section 16.2: the template once for each solution, with blank nodes of its own each time. */
export function fill(template: readonly QuadPattern[], solutions: readonly Solution[]): Quad[] {
  return solutions.flatMap((solution) => {
    const scope = factory.blankNode().value;
    const rename: Rename = ({ value }) => factory.blankNode(`${scope}_${value}`);
    return template.flatMap((pattern) => instantiateQuad(pattern, solution, rename) ?? []);
  });
}
