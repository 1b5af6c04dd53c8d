/** What the calls of a database look like on a channel. */
import type * as RDF from '@rdfjs/types';
import { isObject } from '../../common/guards.js';
import { boundTerms } from '../../database/arguments/bindings.js';
import { graphTerm } from '../../database/arguments/terms.js';
import type { ExplainOptions, LoadOptions, PathOptions } from '../../database/options.js';
import type { Handle } from './channel.js';
import type { PackedChunk } from './chunks.js';
import { packTerm, unpackTerm } from './terms.js';

/** Those of any call. */
export type CallOptions = ExplainOptions & PathOptions & LoadOptions;

export const LISTENERS = ['onWarning', 'onProgress'] as const;
export type ListenerName = (typeof LISTENERS)[number];

export interface Call {
  readonly method: string;
  readonly args: readonly unknown[];
  readonly options?: PackedOptions;
  /** The caller's callbacks, each lent by itself. */
  readonly listeners?: Partial<Record<ListenerName, Handle>>;
}

/** Undefined where anything matches. */
export type PackedPattern = readonly (string | undefined)[];

/** Where the data of a load is: at a path or a URL that the worker reads, or on its way from the caller. */
export type PackedSource =
  | { readonly path: string }
  | { readonly url: string }
  | { readonly feed: Handle; readonly name?: string };

/** A list. Decoding a long one at once would hold up the caller's thread, so all but its start waits in a feed. */
export interface PackedList {
  readonly variables?: readonly string[];
  readonly start: PackedChunk;
  readonly rest?: Handle;
}

export interface PackedStream {
  readonly variables: readonly string[];
  readonly feed: Handle;
}

export interface PackedOptions extends Omit<CallOptions, 'bindings' | 'graph' | 'signal' | ListenerName> {
  readonly bindings?: readonly [string, string][];
  readonly graph?: string;
}

/** The options that are data. They must have been checked. */
export function packOptions({ bindings, graph, ...rest }: CallOptions): PackedOptions {
  const local: readonly string[] = ['signal', ...LISTENERS];
  return {
    ...Object.fromEntries(Object.entries(rest).filter(([name]) => !local.includes(name))),
    bindings: bindings && Array.from(boundTerms(bindings), ([name, term]) => [name, packTerm(term)]),
    graph: graph === undefined ? undefined : packTerm(graphTerm(graph)),
  };
}

export function unpackOptions({ bindings, graph, ...rest }: PackedOptions): CallOptions {
  return {
    ...rest,
    ...(bindings && { bindings: bindings.map(([name, key]) => [name, unpackTerm(key)] as const) }),
    ...(graph !== undefined && { graph: unpackTerm(graph) as RDF.Quad_Graph }),
  };
}

const TERM_FIELDS = 'termType value language direction datatype subject predicate object graph'.split(' ');

/** A copy of a text or a syntax tree that survives cloning, which drops the getters that some factories' terms have. */
export function cloneable(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(cloneable);
  if (!isObject(value)) return value;
  const names = typeof value.termType === 'string' ? TERM_FIELDS.filter((name) => name in value) : Object.keys(value);
  return Object.fromEntries(names.map((name) => [name, cloneable(value[name])]));
}
