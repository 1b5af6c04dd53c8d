import type * as RDF from '@rdfjs/types';
import { isObject, isString } from '../common/guards.js';
import { loadQuads } from '../eval/updates/load.js';
import type { IndexProgress } from '../functions/procedures/unstable.js';
import { scanQuads, type ReadOptions } from '../io/read.js';
import { ScopedFactory } from '../io/scoped-factory.js';
import type { Source } from '../io/source.js';
import type { TercetError } from '../terms/errors.js';
import type { QuadChunk } from '../terms/numbered-quads.js';
import { loadRules } from './arguments/option-rules.js';
import { checkOptions } from './arguments/rules.js';
import { checkQuad, checkStorableQuad, graphTerm } from './arguments/terms.js';
import { readSource } from './documents.js';
import { Inflow } from './inflow.js';
import type { LoadOptions } from './options.js';
import { deleteParts } from './quad-writes.js';
import { warning } from './warning.js';
import type { Session } from './session.js';

/** A file's path or URL, its bytes whole or as a stream, or quads. */
export type LoadSource =
  | Exclude<Source, { readonly text: string }>
  | Iterable<RDF.Quad>
  | AsyncIterable<RDF.Quad>
  | RDF.Stream;

export interface LoadResult {
  /** How many quads were not in the database before. */
  readonly added: number;
}

export async function load(
  session: Session,
  source: LoadSource | Source,
  options: LoadOptions = {},
): Promise<LoadResult> {
  session.checkOpen();
  checkOptions(options, loadRules, 'load');
  const { environment } = session;
  const { format, baseIRI, encoding, lenient, onProgress, onWarning = environment.options.onWarning } = options;
  const into = options.graph === undefined ? undefined : graphTerm(options.graph);
  const graph = into?.termType === 'DefaultGraph' ? undefined : into;
  const inflow = isDocument(source) ? undefined : new Inflow(source);
  let [bytes, totalBytes]: [number, number | undefined] = [0, undefined];

  const warn = (error: TercetError): void => onWarning?.(warning(error.message, error));

  async function chunks(blankNodePrefix: string, signal: AbortSignal): Promise<AsyncIterable<QuadChunk>> {
    if (inflow && !(await inflow.givesBytes(signal))) {
      const scope = new ScopedFactory(blankNodePrefix);
      return inflow.quads((item) => checkStorableQuad(withOwnBlankNodes(checkQuad(item), scope)), signal);
    }
    const reading: ReadOptions = {
      ...{ format, baseIRI, encoding, lenient, blankNodePrefix, signal },
      // A file's stream in Node knows its path, which tells the format.
      name: inflow && isObject(source) && 'path' in source && isString(source.path) ? source.path : undefined,
      onBytes: (read, total) => ([bytes, totalBytes] = [read, total]),
      onSkip: warn,
      onGuess: warn,
    };
    return readSource(scanQuads, inflow ? inflow.bytes() : (source as Source), reading, environment);
  }

  try {
    let quads = 0;
    const onQuads = (read: number): void => {
      quads = read;
      onProgress?.({ quads, bytes, totalBytes });
    };
    const onIndexProgress = (indexing: IndexProgress): void => onProgress?.({ quads, bytes, totalBytes, indexing });
    const added = await session.write(
      async (transaction, signal) =>
        loadQuads(await chunks(transaction.freshBlankNodePrefix(), signal), { graph, signal, onQuads }, transaction),
      { signal: options.signal, openEnded: true, onIndexProgress, onWarning },
    );
    return { added };
  } finally {
    inflow?.close();
  }
}

/** Adds or deletes the quads of a stream, all or none. Unlike in a load, blank nodes are those of the database. */
export async function writeStream(session: Session, change: 'add' | 'delete', stream: unknown): Promise<void> {
  const inflow = new Inflow(stream);
  try {
    await session.write(
      async (transaction, signal) => {
        if (change === 'add') await loadQuads(inflow.quads(checkStorableQuad, signal), { signal }, transaction);
        else await deleteParts(inflow.quads(checkQuad, signal), transaction, signal);
      },
      { openEnded: true },
    );
  } finally {
    inflow.close();
  }
}

/** Whether it is surely a file, without a look at what it gives. */
function isDocument(source: unknown): boolean {
  if (!isObject(source)) return isString(source);
  if (source instanceof URL || source instanceof ArrayBuffer || source instanceof Blob) return true;
  return (
    ArrayBuffer.isView(source) || isString(source.text) || ('getReader' in source && !(Symbol.asyncIterator in source))
  );
}

function withOwnBlankNodes(quad: RDF.Quad, scope: ScopedFactory): RDF.Quad {
  const own = <Term extends RDF.Term>(term: Term): Term => {
    if (term.termType === 'BlankNode') return scope.blankNode(term.value) as Term;
    return term.termType === 'Quad' ? (withOwnBlankNodes(term as RDF.Quad, scope) as Term) : term;
  };
  return scope.quad(own(quad.subject), quad.predicate, own(quad.object), own(quad.graph));
}
