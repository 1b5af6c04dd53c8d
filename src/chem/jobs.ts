/** What a thread can be asked to do. Arguments and results are copied to it and back. */
import { buildSegment } from './index/write-segment.js';
import { compileQuery, type Query, type QueryOptions } from './match/query.js';
import { picture, type PictureSize } from './picture.js';
import { canonicalSmiles, contains } from './properties.js';

let last: { readonly key: string; readonly query: Query } | undefined;

/** A query can't be copied, so the thread reads its text, and keeps it for the next structure. */
function compiled(text: string, options?: QueryOptions): Query {
  const key = JSON.stringify([text, options]);
  if (last?.key !== key) last = { key, query: compileQuery(text, options) };
  return last.query;
}

export const jobs = {
  buildSegment,
  canonicalSmiles,
  contains: (structure: string, query: string): boolean => contains(structure, compiled(query)),
  picture: (structure: string, size: PictureSize, highlight?: string): string =>
    picture(structure, { ...size, highlight: highlight === undefined ? undefined : compiled(highlight) }),
  confirms: (structure: string, query: string, options: QueryOptions, pattern: number): boolean | undefined =>
    compiled(query, options)[pattern].confirms?.(structure),
};
