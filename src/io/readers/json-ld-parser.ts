import type { DataFactory, Quad } from '@rdfjs/types';
import { JsonLdParser } from 'jsonld-streaming-parser';
import { messageOf } from '../../terms/errors.js';
import type { JsonPath } from './json-position.js';
import { piecesOf } from './pieces.js';

export interface JsonLdOptions {
  readonly factory: DataFactory<Quad>;
  readonly baseIRI: string;
  readonly loadDocument: (url: string) => Promise<unknown>;
  readonly onQuad: (quad: Quad) => void;
}

export class JsonLdFailure extends Error {
  constructor(
    readonly path: JsonPath,
    cause: unknown,
  ) {
    super(messageOf(cause), { cause });
  }
}

/** The library's work on one JSON value. The first of the keys stands for the document. */
interface Job {
  readonly keys: JsonPath;
  readonly depth: number;
  job(): Promise<void>;
}

/** The private members that it takes to run the library's jobs. */
interface Internals {
  readonly jsonParser: { write(text: string): void };
  readonly contextJobs: ((() => Promise<void>)[] | undefined)[];
  readonly contextAwaitingJobs: Job[];
  readonly parsingContext: { readonly unaliasedKeywordCacheStack: unknown[] };
  readonly util: { unaliasKeyword(key: unknown, keys: JsonPath, depth: number, uncached: true): Promise<unknown> };
}

/** Gathers a job for each value, and leaves running them to `parseJsonLd`. */
class JobCollector extends JsonLdParser {
  /** The value being worked on. */
  path: JsonPath = [];

  override newOnValueJob(keys: JsonPath & unknown[], value: unknown, depth: number, check: boolean): Promise<void> {
    this.path = keys.slice(1);
    return super.newOnValueJob(keys, value, depth, check);
  }

  protected override executeBufferedJobs(): Promise<void> {
    return Promise.resolve();
  }
}

/**
 * Converts well-formed JSON, pausing after each part of the work. The library's own loop searches every `@type` in the document for
 * each value, which takes quadratic time, and it can neither pause nor say where an error is.
 */
export async function* parseJsonLd(text: string, options: JsonLdOptions): AsyncGenerator<void> {
  const { factory: dataFactory, baseIRI, loadDocument, onQuad } = options;
  const documentLoader = { load: (url: string) => loadDocument(url) as Promise<never> };
  const parser = new JobCollector({ dataFactory, baseIRI, documentLoader });
  parser.push = (quad: Quad) => (onQuad(quad), true);
  const { jsonParser, contextJobs, contextAwaitingJobs, parsingContext, util } = parser as unknown as Internals;

  const isType = async ({ keys }: Job, depth: number): Promise<boolean> =>
    (await util.unaliasKeyword(keys[depth], keys, depth, true)) === '@type';

  try {
    // With no listener for errors, the parser throws them.
    for (const piece of piecesOf(text, ',')) yield jsonParser.write(piece);
    for (const job of contextJobs.flat()) yield await job?.();
    parsingContext.unaliasedKeywordCacheStack.length = 0;

    // A node's types go before its other values, since a type can bring a context.
    const types: TypeTree = { jobs: [], below: new Map() };
    const others: Job[] = [];
    for (const job of contextAwaitingJobs.splice(0)) {
      const inArray = typeof job.keys[job.depth] === 'number';
      if (await isType(job, job.depth - Number(inArray))) subtree(types, job.keys.slice(0, -1)).jobs.push(job);
      else others.push(job);
      yield;
    }
    for (const job of others) {
      let tree: TypeTree | undefined = types;
      for (const key of job.keys) {
        tree = tree.below.get(key);
        if (!tree) break;
        for (const type of tree.jobs.splice(0)) await type.job();
      }
      yield await job.job();
    }
  } catch (cause) {
    throw new JsonLdFailure(parser.path, cause);
  }
}

/** The jobs for `@type` values that have yet to run, by the path of their node. */
interface TypeTree {
  readonly jobs: Job[];
  readonly below: Map<string | number, TypeTree>;
}

function subtree(tree: TypeTree, path: JsonPath): TypeTree {
  for (const key of path) {
    let next = tree.below.get(key);
    if (!next) tree.below.set(key, (next = { jobs: [], below: new Map() }));
    tree = next;
  }
  return tree;
}
