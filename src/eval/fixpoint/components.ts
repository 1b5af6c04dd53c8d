/**
 * The strongly connected components of what the roots depend on, each after those that it depends on: the order in
 * which recursive definitions can be solved. This is Tarjan's algorithm, with a stack of its own for long chains.
 */
export function componentsOf<Node>(roots: Iterable<Node>, dependenciesOf: (node: Node) => Iterable<Node>): Node[][] {
  const components: Node[][] = [];
  /** Each node's place in `open`, or `Infinity` once it is in a component. */
  const places = new Map<Node, number>();
  const open: Node[] = [];
  const trail = [{ place: -1, lowest: -1, pending: roots[Symbol.iterator]() }];
  while (trail.length > 0) {
    const visit = trail[trail.length - 1];
    const next = visit.pending.next();
    if (next.done) {
      trail.pop();
      if (trail.length === 0) break;
      const parent = trail[trail.length - 1];
      if (visit.lowest < visit.place) parent.lowest = Math.min(parent.lowest, visit.lowest);
      else {
        const component = open.splice(visit.place);
        for (const node of component) places.set(node, Infinity);
        components.push(component);
      }
    } else if (places.has(next.value)) {
      visit.lowest = Math.min(visit.lowest, places.get(next.value) as number);
    } else {
      const place = open.push(next.value) - 1;
      places.set(next.value, place);
      trail.push({ place, lowest: place, pending: dependenciesOf(next.value)[Symbol.iterator]() });
    }
  }
  return components;
}
