/** The views that are kept in the database. Each is JSON under its IRI, in the space `views`. */
import { RecentMap } from '../common/recent-map.js';
import type { Snapshot } from '../store/snapshot.js';
import type { WriteTransaction } from '../store/store.js';
import { parseView, type Vocabulary } from '../syntax/parse.js';
import type { Query } from '../syntax/request.js';
import type { StoredViews } from './scoping.js';

const SPACE = 'views';

/** A view as `defineView` stored it. */
export interface StoredView {
  readonly iri: string;
  readonly text: string;
  /** The prefixes and the base that were in force, apart from those that the text declares. */
  readonly prefixes: Readonly<Record<string, string>>;
  readonly baseIRI?: string;
}

const decoder = new TextDecoder();

export function writeView({ iri, ...definition }: StoredView, transaction: WriteTransaction): void {
  transaction.space(SPACE).set(iri, new TextEncoder().encode(JSON.stringify(definition)));
}

/** False if there was none of that name. */
export function deleteView(iri: string, transaction: WriteTransaction): boolean {
  return transaction.space(SPACE).delete(iri);
}

export function listViews(snapshot: Snapshot): StoredView[] {
  const space = snapshot.space(SPACE);
  return space
    .keys()
    .map((iri) => ({ iri, ...(JSON.parse(decoder.decode(space.get(iri))) as Omit<StoredView, 'iri'>) }));
}

export function hasView(iri: string, snapshot: Snapshot): boolean {
  return snapshot.space(SPACE).get(iri) !== undefined;
}

const parsed = new RecentMap<string, { query: Query; vocabulary: Vocabulary; weight: number }>(
  131_072,
  ({ weight }) => weight,
);

export function storedViewsOf(snapshot: Snapshot, vocabulary: Vocabulary): StoredViews {
  return (iri) => {
    const bytes = snapshot.space(SPACE).get(iri);
    if (!bytes) return undefined;
    const json = decoder.decode(bytes);
    const known = parsed.get(json);
    if (known?.vocabulary === vocabulary) return known.query;
    const { text, prefixes, baseIRI } = JSON.parse(json) as StoredView;
    const query = parseView(text, { prefixes, baseIRI, ...vocabulary });
    dropSpans([query.dataset, ...(query.functions?.values() ?? [])]);
    parsed.set(json, { query, vocabulary, weight: json.length });
    return query;
  };
}

/** An error would find them in the text of the query that uses the view. */
function dropSpans(node: unknown): void {
  if (typeof node !== 'object' || node === null || 'termType' in node) return;
  for (const [key, value] of Object.entries(node)) {
    if (key === 'span' || key === 'spans') (node as Record<string, unknown>)[key] = undefined;
    else dropSpans(value);
  }
}
