/** The start, and all that `next` leads to from there. */
export function reachable<Node>(start: Node, next: (node: Node) => Iterable<Node>): Set<Node> {
  const nodes = new Set([start]);
  for (const node of nodes) for (const other of next(node)) nodes.add(other);
  return nodes;
}
