/** Checks of the terms and quads that callers pass. */
import type * as RDF from '@rdfjs/types';
import { isIterable, isObject, isString } from '../../common/guards.js';
import { TercetError } from '../../terms/errors.js';
import { factory, type Term } from '../../terms/factory.js';
import { iriFlaw, literalFlaw } from '../../terms/flaws.js';
import { QUAD_POSITIONS } from '../../terms/positions.js';
import { MAX_TRIPLE_DEPTH, TOO_DEEP_TRIPLE } from '../../terms/term-key.js';
import { show, usage } from './rules.js';

const TERM_TYPES: readonly unknown[] = ['NamedNode', 'Literal', 'DefaultGraph', 'BlankNode', 'Quad', 'Variable'];

const LEGAL_TYPES = {
  subject: ['NamedNode', 'BlankNode'],
  predicate: ['NamedNode'],
  object: ['NamedNode', 'BlankNode', 'Literal', 'Quad'],
  graph: ['DefaultGraph', 'NamedNode', 'BlankNode'],
};

const LABEL_START = String.raw`\w\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}`;
const BLANK_NODE_LABEL = new RegExp(
  String.raw`^[${LABEL_START}][\u0300-\u036F${LABEL_START}\xB7\u203F\u2040.-]*$`,
  'u',
);

/** Checks that a value has the fields of an RDF/JS term. That is all that looking one up needs. */
export function checkTerm(value: unknown, role: string, depth = 0): RDF.Term {
  if (!isObject(value) || !TERM_TYPES.includes(value.termType)) {
    throw usage(`The ${role} must be an RDF/JS term, such as namedNode(iri) or literal(text), but got ${show(value)}.`);
  }
  const term = value as unknown as RDF.Term;
  if (term.termType === 'Quad') return checkQuadAt(depth + 1, term);
  if (term.termType !== 'DefaultGraph' && !isString(term.value)) {
    throw usage(`The ${role} is a ${term.termType} whose value is ${show(term.value)}, and not a string.`);
  }
  if (term.termType === 'Literal' && !(isString(term.datatype?.value) && isString(term.language ?? ''))) {
    throw usage(`The ${role} is a Literal that lacks a NamedNode as its datatype, or a string as its language.`);
  }
  return term;
}

export function checkQuad(value: unknown): RDF.Quad {
  return checkQuadAt(0, value);
}

function checkQuadAt(depth: number, value: unknown): RDF.Quad {
  if (depth > MAX_TRIPLE_DEPTH) throw new TercetError('LIMIT', TOO_DEEP_TRIPLE);
  if (!isObject(value) || !('subject' in value)) {
    throw usage(`Expected an RDF/JS quad, such as quad(subject, predicate, object), but got ${show(value)}.`);
  }
  for (const position of QUAD_POSITIONS) checkTerm(value[position], position, depth);
  return value as unknown as RDF.Quad;
}

/** Checks that a quad is legal RDF, so that whatever is stored can be dumped and loaded again. */
export function checkStorableQuad(value: unknown): RDF.Quad {
  const quad = checkQuad(value);
  for (const position of QUAD_POSITIONS) checkStorable(quad[position], LEGAL_TYPES[position], position);
  return quad;
}

/** Checks a term that a variable is to stand for, which an update may then store. */
export function checkStorableTerm(value: unknown, role: string): Term {
  const term = checkTerm(value, role);
  checkStorable(term, LEGAL_TYPES.object, role);
  return term as Term;
}

/** One quad or many, as a list that the caller can't change any more. */
export function quadList<Item>(quads: unknown, check: (quad: unknown) => Item): Item[] {
  return isIterable(quads) && !('subject' in quads) ? Array.from(quads, (quad) => check(quad)) : [check(quads)];
}

export function graphTerm(graph: string | RDF.Term): RDF.NamedNode | RDF.BlankNode | RDF.DefaultGraph {
  if (graph === '') throw usage('The graph is an empty string: give an IRI, or defaultGraph().');
  const term = isString(graph) ? factory.namedNode(graph) : checkTerm(graph, 'graph');
  checkStorable(term, LEGAL_TYPES.graph, 'graph');
  return term as RDF.NamedNode | RDF.BlankNode | RDF.DefaultGraph;
}

function checkStorable(term: RDF.Term, legalTypes: readonly string[], role: string): void {
  if (!legalTypes.includes(term.termType)) {
    throw usage(`The ${role} must be a ${legalTypes.join(' or ')}, but got a ${term.termType}.`);
  }
  const flaw = flawOf(term);
  if (flaw) throw usage(`The ${role}${term.value ? ` ${show(term.value)}` : ''} is not legal RDF: ${flaw}.`);
}

function flawOf(term: RDF.Term): string | undefined {
  switch (term.termType) {
    case 'NamedNode':
      return iriFlaw(term.value, 'an IRI');
    case 'BlankNode':
      if (BLANK_NODE_LABEL.test(term.value) && !term.value.endsWith('.')) return undefined;
      return 'a blank node label is made of letters, digits and "_", with "-" and "." between them';
    case 'Literal':
      return literalFlaw(term);
    case 'Quad':
      return checkStorableQuad(term).graph.termType === 'DefaultGraph' ? undefined : 'a triple term has no graph';
    default:
      return undefined;
  }
}
