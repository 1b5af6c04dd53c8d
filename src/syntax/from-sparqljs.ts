import type * as Js from 'sparqljs';
import { messageOf, TercetError } from '../terms/errors.js';
import { parse, type ParseOptions } from './parse.js';
import type { Query, Update } from './request.js';
import { SourceError } from './source.js';
import { query } from './sparqljs/patterns.js';
import { updateOperation } from './sparqljs/update.js';

function textOf(tree: Js.SparqlQuery): string {
  if (tree.type === 'query') return query(tree);
  if (tree.type === 'update') return tree.updates.map(updateOperation).join(' ;\n');
  // The tree of an empty update has nothing but prefixes.
  if (Object.keys(tree).every((key) => key === 'prefixes' || key === 'base') && 'prefixes' in (tree as object))
    return '';
  throw new TypeError("its type is neither 'query' nor 'update'");
}

/**
 * Takes a SPARQL.js syntax tree, without loading SPARQL.js. The tree is written out and parsed, so it is held to every
 * rule that a text is. Its spans are in that text, which the caller never sees.
 */
export function fromSparqlJs(tree: object, options: ParseOptions = {}): Query | Update {
  const request = tree as Js.SparqlQuery;
  let text: string;
  try {
    text = textOf(request);
  } catch (cause) {
    if (cause instanceof TercetError) throw new TercetError('SYNTAX', cause.message);
    throw new TercetError('USAGE', `The query is neither a string nor a SPARQL.js syntax tree: ${messageOf(cause)}.`, {
      cause,
    });
  }
  try {
    const prefixes = { ...options.prefixes, ...request.prefixes };
    return parse(text, { ...options, prefixes, baseIRI: request.base ?? options.baseIRI });
  } catch (thrown) {
    throw thrown instanceof SourceError ? new TercetError(thrown.code, thrown.reason) : thrown;
  }
}
