import cytoscape, { type Core } from 'cytoscape';
import fcose, { type FcoseLayoutOptions } from 'cytoscape-fcose';

cytoscape.use(fcose);

const FORCES: FcoseLayoutOptions = {
  name: 'fcose',
  quality: 'proof',
  animate: false,
  nodeDimensionsIncludeLabels: true,
  idealEdgeLength: (edge: cytoscape.EdgeSingular) => 40 + 4.5 * Math.min(30, (edge.data('label') as string).length),
  nodeRepulsion: 8000,
};
const SETTLING: FcoseLayoutOptions = { ...FORCES, randomize: false };

/** Places the nodes by forces, and then turns and widens the whole to suit the pane. */
export function layOut(graph: Core): void {
  graph.layout(FORCES).run();
  const nodes = graph.nodes();
  const angle = longAxisOf(nodes.map((node) => node.position())) + (graph.width() < graph.height() ? Math.PI / 2 : 0);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  nodes.positions((node) => {
    const { x, y } = node.position();
    return { x: x * cos + y * sin, y: y * cos - x * sin };
  });
  // Turning may have pushed labels into each other.
  graph.layout(SETTLING).run();

  const { w, h } = nodes.boundingBox();
  const widening = Math.min(2, Math.max(1, graph.width() / graph.height() / (w / h)));
  nodes.positions((node) => ({ x: node.position('x') * widening, y: node.position('y') }));
}

/** The direction in which the points are most spread out. */
function longAxisOf(points: readonly cytoscape.Position[]): number {
  const mean = (of: (point: cytoscape.Position) => number): number =>
    points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [midX, midY] = [mean(({ x }) => x), mean(({ y }) => y)];
  const covariance = mean(({ x, y }) => (x - midX) * (y - midY));
  const excess = mean(({ x, y }) => (x - midX) ** 2 - (y - midY) ** 2);
  return Math.atan2(2 * covariance, excess) / 2;
}
