import type { Quad } from '@rdfjs/types';
import type { Row } from '../../eval/forms/select.js';
import type { Term } from '../../terms/factory.js';
import type { Path } from '../../xpr/path.js';
import { TermReader, TermWriter, type PackedTerms } from './terms.js';

/** What a stream can carry. All items of a chunk are of one kind. */
export type Item = Row | Quad | Path | string | Uint8Array;

export type PackedChunk =
  | { readonly kind: 'plain'; readonly items: readonly Item[] }
  | ({ readonly kind: 'quads' | 'paths'; readonly length: number } & PackedTerms)
  | ({ readonly kind: 'rows'; readonly length: number; readonly variables: readonly string[] } & PackedTerms);

/** `variables` are those of rows. */
export function packChunk(items: readonly Item[], variables: readonly string[] = []): PackedChunk {
  const { length, 0: first } = items;
  if (typeof first !== 'object' || ArrayBuffer.isView(first)) return { kind: 'plain', items };
  const writer = new TermWriter();
  // A row may have these names too, but then as variables, whose values are terms.
  const { subject, nodes } = first as Partial<Quad & Path>;
  if (subject && !variables.includes('subject')) {
    for (const quad of items as Quad[]) writer.quad(quad);
    return { kind: 'quads', length, ...writer.finish() };
  }
  if (Array.isArray(nodes)) {
    for (const path of items as Path[]) writePath(path, writer);
    return { kind: 'paths', length, ...writer.finish() };
  }
  for (const name of variables) {
    for (const row of items as Row[]) writer.term(Object.hasOwn(row, name) ? row[name] : undefined);
  }
  return { kind: 'rows', length, variables, ...writer.finish() };
}

export function unpackChunk(chunk: PackedChunk): Item[] {
  if (chunk.kind === 'plain') return [...chunk.items];
  const reader = new TermReader(chunk);
  if (chunk.kind === 'rows') return readRows(chunk.length, chunk.variables, reader);
  return times<Item>(chunk.length, chunk.kind === 'quads' ? () => reader.quad() : () => readPath(reader));
}

function times<Made>(count: number, make: () => Made): Made[] {
  const made = new Array<Made>(count);
  for (let i = 0; i < count; i++) made[i] = make();
  return made;
}

function readRows(length: number, variables: readonly string[], reader: TermReader): Row[] {
  const rows = times<Row>(length, () => ({}));
  for (const name of variables) {
    for (const row of rows) {
      const value = reader.term<Term | undefined>();
      if (value === undefined) continue;
      if (name !== '__proto__') row[name] = value;
      else Object.defineProperty(row, name, { value, enumerable: true, writable: true, configurable: true });
    }
  }
  return rows;
}

function writePath({ nodes, arcs }: Path, writer: TermWriter): void {
  writer.count(nodes.length);
  for (const node of nodes) writer.term(node);
  writer.count(arcs.length);
  for (const arc of arcs) writer.quad(arc);
}

function readPath(reader: TermReader): Path {
  return { nodes: times(reader.count(), () => reader.term<Term>()), arcs: times(reader.count(), () => reader.quad()) };
}
