import { blockOf, combine, directoryOf, type Root, type Subtree, type Summary, type TreePages } from './nodes.js';
import { bisect, compareKeys, gallop, type Key } from './rows.js';

/** How many rows are from `low` up to, and without, `high`. */
export function countRange(pages: TreePages, subtree: Root, low: Key, high: Key): number {
  if (!subtree || isOutside(subtree, low, high)) return 0;
  if (isInside(subtree, low, high)) return subtree.rows;
  if (subtree.height === 0) {
    const block = blockOf(pages, subtree);
    const from = bisect(block, 0, block.length, low);
    return gallop(block, from, high) - from;
  }
  const directory = directoryOf(pages, subtree);
  const { children, offsets } = directory;
  const first = bisect(directory, 0, directory.length, low);
  const last = Math.min(gallop(directory, first, high), directory.length - 1);
  const inFirst = countRange(pages, children[first], low, high);
  if (first === last) return inFirst;
  return inFirst + offsets[last] - offsets[first + 1] + countRange(pages, children[last], low, high);
}

/** Sums up the same rows, if there are any. Like `countRange`, it reads only the nodes at the two ends. */
export function summarizeRange(pages: TreePages, subtree: Root, low: Key, high: Key): Summary | undefined {
  if (!subtree || isOutside(subtree, low, high)) return undefined;
  if (isInside(subtree, low, high)) return subtree;
  if (subtree.height === 0) {
    const block = blockOf(pages, subtree);
    const from = bisect(block, 0, block.length, low);
    const to = gallop(block, from, high);
    return from < to ? block.summarize(from, to) : undefined;
  }
  const directory = directoryOf(pages, subtree);
  const parts: Summary[] = [];
  for (let i = bisect(directory, 0, directory.length, low); i < directory.length; i++) {
    const part = summarizeRange(pages, directory.children[i], low, high);
    if (!part) break;
    parts.push(part);
  }
  return parts.length > 1 ? combine(parts, subtree.height) : parts[0];
}

/** One column of the row that has `rank` rows before it. */
export function idAtRank(pages: TreePages, subtree: Subtree, rank: number, column: number): number {
  if (subtree.height === 0) return blockOf(pages, subtree).columns[column][rank];
  const { children, offsets } = directoryOf(pages, subtree);
  let child = 0;
  while (offsets[child + 1] <= rank) child++;
  return idAtRank(pages, children[child], rank - offsets[child], column);
}

function isOutside({ first, last }: Subtree, low: Key, high: Key): boolean {
  return compareKeys(last, low) < 0 || compareKeys(first, high) >= 0;
}

function isInside({ first, last }: Subtree, low: Key, high: Key): boolean {
  return compareKeys(first, low) >= 0 && compareKeys(last, high) < 0;
}
