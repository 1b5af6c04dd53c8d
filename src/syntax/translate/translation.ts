import type { Variable } from '@rdfjs/types';
import type { Localized } from '@traqula/core';
import { nowAndThen } from '../../common/now-and-then.js';
import type { ErrorCode } from '../../terms/errors.js';
import { factory, type Term } from '../../terms/factory.js';
import type { Declarations } from '../declaration.js';
import { spanOf } from '../grammar/tree.js';
import type { ParseOptions } from '../options.js';
import type { Define } from '../request.js';
import { SourceError } from '../source.js';
import type { Span } from '../span.js';
import { isMadeUp } from '../variables.js';
import { copyOfPrefixes, type Namespaces } from './namespaces.js';

/**
 * An IRI or a literal whose value has no bearing on the translation: the algebra just holds this very object. The shape
 * cache may put another in its place.
 */
export interface Constant {
  readonly term: Term;
  readonly namespaces: Namespaces;
}

/** What the translation of one request remembers as it goes. */
export class Translation {
  namespaces: Namespaces;
  readonly defines: Define[] = [];
  functions: Declarations | undefined;
  /** The variable for each blank node of the patterns, with the basic graph pattern that it belongs to. */
  patternLabels = new Map<string, { readonly variable: Variable; readonly owner: object }>();
  /** The operation that each blank node of INSERT DATA belongs to. */
  readonly dataLabels = new Map<string, object>();
  /** Called for each token and each term, so that a long request can be stopped. */
  readonly check: () => void;
  private firstBound = new Map<string, number>();
  private madeUp = 0;

  /** @param constants Filled in, by where each starts, if the request is to be cached. */
  constructor(
    readonly text: string,
    readonly options: ParseOptions,
    readonly constants?: Map<number, Constant>,
  ) {
    this.check = nowAndThen(options.check);
    this.namespaces = { baseIRI: options.baseIRI, prefixes: copyOfPrefixes(options.prefixes) };
  }

  /** No text can name it, since `#` starts a comment. */
  freshVariable(): Variable {
    return factory.variable(`#${this.madeUp++}`);
  }

  /** Translates a part of the text whose variables and blank node labels are its own. */
  apart<Result>(translate: () => Result): Result {
    const { patternLabels, firstBound } = this;
    this.patternLabels = new Map();
    this.firstBound = new Map();
    const result = translate();
    this.patternLabels = patternLabels;
    this.firstBound = firstBound;
    return result;
  }

  /** Whether the function gives rows, and not a value for an expression. */
  isCalledByBind(iri: string): boolean {
    return Boolean(this.functions?.has(iri) || this.options.tableFunctions?.has(iri));
  }

  /** Notes that the text binds the variable here, and gives its name. */
  binds({ value, loc }: Localized & { readonly value: string }): string {
    if (loc.sourceLocationType === 'source' && loc.start < (this.firstBound.get(value) ?? Infinity)) {
      this.firstBound.set(value, loc.start);
    }
    return value;
  }

  /** What `*` stands for: those that the text names, in the order in which it first binds them. */
  wildcard(inScope: Iterable<string>): string[] {
    const place = (name: string): number => this.firstBound.get(name) ?? 0;
    return [...inScope].filter((name) => !isMadeUp(name)).sort((a, b) => place(a) - place(b));
  }

  fail(reason: string, where: Localized | Span | undefined, code?: ErrorCode): never {
    const span = where && 'loc' in where ? spanOf(where) : where;
    throw new SourceError(reason, this.text, span ?? { start: 0, end: 0 }, code);
  }
}
