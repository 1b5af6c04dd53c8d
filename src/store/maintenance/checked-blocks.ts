import { damaged } from '../pages/damaged.js';
import type { Pages } from '../pages/page.js';
import { Block, nodeOf, type Root, type Summary } from '../tree/nodes.js';
import { compareKeys, isBefore, keyAt } from '../tree/rows.js';

/**
 * A tree's blocks in order. It throws unless the rows ascend, and each node is what its parent records of it, from
 * which all counts and statistics come. `name` is how messages refer to the tree.
 */
export function* checkedBlocks(pages: Pages, subtree: Root, name: string): Generator<Block> {
  if (!subtree) return;
  const fault = (what: string): Error => damaged(`page ${subtree.page}, in ${name}, ${what}`);
  const node = nodeOf(pages, subtree);
  if (node.length === 0) throw fault('is empty');
  if (spell(node.summarize()) !== spell(subtree)) throw fault('disagrees with the statistics that are kept of it');
  if (node instanceof Block) {
    for (let row = 1; row < node.length; row++)
      if (!isBefore(node, row - 1, keyAt(node, row))) throw fault('is out of order');
    yield node;
    return;
  }
  for (const [i, child] of node.children.entries()) {
    const follows = i === 0 || compareKeys(node.children[i - 1].last, child.first) < 0;
    if (!follows || child.height !== subtree.height - 1) throw fault('is out of order');
    yield* checkedBlocks(pages, child, name);
  }
}

function spell({ height, first, last, rows, prefixes, kinds }: Summary): string {
  return [height, first, last, rows, prefixes, kinds >>> 0].join();
}
