import type * as RDF from '@rdfjs/types';
import type { WriteTransaction } from '../../store/store.js';
import type { QuadChunk } from '../../terms/numbered-quads.js';

export interface BulkLoad {
  /** Takes the quads of the default graph, and exists afterwards even if there were none. */
  readonly graph?: RDF.NamedNode | RDF.BlankNode;
  readonly signal?: AbortSignal;
  /** Told how many quads have been read so far. */
  readonly onQuads?: (read: number) => void;
}

/** Writes any number of quads in bounded memory, and returns how many were new. */
export async function loadQuads(
  chunks: Iterable<QuadChunk> | AsyncIterable<QuadChunk>,
  { graph: name, signal, onQuads }: BulkLoad,
  transaction: WriteTransaction,
): Promise<number> {
  const graph = name && transaction.intern(name);
  if (graph !== undefined) transaction.createGraph(graph);
  const loader = transaction.loader();
  let read = 0;
  for await (const quads of chunks) {
    await loader.add(quads, { graph, signal });
    read += quads.length;
    onQuads?.(read);
  }
  return loader.finish({ signal });
}
