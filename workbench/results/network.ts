import type { JsonRow, JsonTerm, JsonTriple, Outline } from '../api.js';
import { keyOf } from '../terms.js';

/** A drawing of more is slow to lay out, and no use to read. */
const [MAX_NODES, MAX_ARCS] = [150, 400];

interface Arc {
  readonly source: string;
  readonly predicate: JsonTerm;
  readonly target: string;
}

export interface Network {
  /** By id, which for a resource is its `keyOf`. */
  readonly nodes: ReadonlyMap<string, JsonTerm>;
  readonly arcs: readonly Arc[];
  /** How many of the answer's rows it holds. */
  readonly rowCount: number;
}

/** The columns that make a row a triple, if they are named so. */
function tripleColumns(columns: readonly string[]): number[] | undefined {
  return ['subject predicate object', 's p o']
    .map((names) => names.split(' ').map((name) => columns.indexOf(name)))
    .find((indexes) => !indexes.includes(-1));
}

export function canBeDrawn({ form, columns }: Outline): boolean {
  return form === 'paths' || tripleColumns(columns) !== undefined;
}

/** The nodes and arcs of as many of the first rows as can be drawn. */
export function networkOf(rows: readonly JsonRow[], { columns }: Outline): Network {
  const indexes = tripleColumns(columns);
  const nodes = new Map<string, JsonTerm>();
  const arcs = new Map<string, Arc>();
  let rowCount = 0;
  for (; rowCount < rows.length && nodes.size < MAX_NODES && arcs.size < MAX_ARCS; rowCount++) {
    const row = rows[rowCount];
    if (!indexes && row[0]) nodes.set(keyOf(row[0]), row[0]);
    for (const arc of indexes ? tripleIn(row, indexes) : arcsOfPath(row)) {
      const { subject, predicate, object } = arc;
      const id = JSON.stringify(arc);
      // A literal that many triples share would pull unrelated nodes together. A path may pass through one.
      const [source, target] = [keyOf(subject), indexes && object.type === 'literal' ? id : keyOf(object)];
      arcs.set(id, { source, predicate, target });
      nodes.set(source, subject).set(target, object);
    }
  }
  return { nodes, arcs: [...arcs.values()], rowCount };
}

function tripleIn(row: JsonRow, indexes: readonly number[]): JsonTriple[] {
  const [subject, predicate, object] = indexes.map((index) => row[index]);
  return subject && predicate && object ? [{ subject, predicate, object }] : [];
}

function arcsOfPath(path: JsonRow): JsonTriple[] {
  return path.flatMap((step, i) => (i % 2 === 1 && step?.type === 'triple' ? [step.value] : []));
}
