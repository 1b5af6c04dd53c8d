interface Visit<Node> {
  readonly node: Node;
  readonly successors: Iterator<Node>;
  /** Its place on the stack of nodes that have no component yet, and the lowest place that it leads back to. */
  readonly place: number;
  lowest: number;
}

/** The strongly connected components that the roots lead to, each after all that it leads to. Tarjan's, without recursion. */
export function componentsOf<Node>(roots: Iterable<Node>, successorsOf: (node: Node) => Iterable<Node>): Node[][] {
  const components: Node[][] = [];
  const places = new Map<Node, number>();
  const open: Node[] = [];
  const path: Visit<Node>[] = [];

  function enter(node: Node): void {
    const place = open.push(node) - 1;
    places.set(node, place);
    path.push({ node, successors: successorsOf(node)[Symbol.iterator](), place, lowest: place });
  }

  for (const root of roots) {
    if (!places.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const next = visit.successors.next();
      if (!next.done) {
        const place = places.get(next.value);
        if (place === undefined) enter(next.value);
        else visit.lowest = Math.min(visit.lowest, place);
        continue;
      }
      path.pop();
      if (visit.lowest === visit.place) {
        components.push(open.splice(visit.place));
        for (const node of components[components.length - 1]) places.set(node, Infinity);
      } else path[path.length - 1].lowest = Math.min(path[path.length - 1].lowest, visit.lowest);
    }
  }
  return components;
}

/** A shortest way from one node to another, with both. There must be one. */
export function wayBetween<Node>(from: Node, to: Node, successorsOf: (node: Node) => Iterable<Node>): Node[] {
  const ways = new Map([[from, [from]]]);
  for (const [node, way] of ways) {
    for (const next of successorsOf(node)) if (!ways.has(next)) ways.set(next, [...way, next]);
  }
  return ways.get(to) as Node[];
}
