import type { PatternTerm, TriplePattern } from '../../syntax/algebra.js';
import type { Span } from '../../syntax/span.js';
import type { Term } from '../../terms/factory.js';
import type { ArgumentMode, CallContext, CallEstimate } from './definitions.js';

export interface Argument {
  readonly term: PatternTerm;
  readonly mode: ArgumentMode;
  /** As errors name it, such as "the parameter ex:to". */
  readonly label: string;
  /** The triple that it is written in. */
  readonly source: TriplePattern;
  readonly span: Span | undefined;
  /** For a procedure's input, its key among the parameters. */
  readonly parameter?: string;
}

/** One use of a procedure or a property function, with its arguments in one flat list. */
export interface CallSite {
  /** As the query's author would write it. */
  readonly name: string;
  readonly args: readonly Argument[];
  /** The triples that spell the call, and so are not matched against the data. */
  readonly triples: readonly TriplePattern[];
  /** The variables that only tie those triples together. */
  readonly nodes: readonly string[];
  /** The triples of nested groups that read a result, each with the variable that carries it there. */
  readonly relays?: ReadonlyMap<TriplePattern, PatternTerm>;
  /** Whether a repeated row counts once, as a repeated triple would. It then has one output. */
  readonly isSet: boolean;
  /** See `Callee`. */
  readonly followsArcs?: boolean;
  /** What is missing, other than an `input`. */
  needs?(bound: readonly boolean[]): string | undefined;
  estimate(bound: readonly boolean[]): CallEstimate;
  invoke(values: readonly (Term | undefined)[], context: CallContext): unknown;
  /** What a row holds for each argument. Throws if it has the wrong shape. */
  cells(row: unknown): readonly unknown[];
}

/** A call that is misused, or likely to be. */
export interface CallProblem {
  readonly message: string;
  /** The query can run all the same. */
  readonly isWarning?: boolean;
  readonly span: Span | undefined;
  /** What to write in the place of the span. */
  readonly suggestion?: string;
}

/** The triples of a group whose subject is the variable. */
export type TriplesAbout = (node: PatternTerm) => readonly TriplePattern[];

/** Whether a row is an object of named parts, rather than a term, a list or a primitive. */
export function isRecord(row: unknown): row is Record<string, unknown> {
  return typeof row === 'object' && row !== null && !('termType' in row || 'then' in row || Symbol.iterator in row);
}

export function constantsIn(args: readonly Argument[]): (Term | undefined)[] {
  return args.map(({ term }) => (term.termType === 'Variable' || term.termType === 'Quad' ? undefined : term));
}
