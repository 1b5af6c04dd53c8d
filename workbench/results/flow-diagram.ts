/** Draws graphs, views and the query in columns by their level, with an arrow from each to those that read it. */
import type { FlowNode, Prefixes } from '../api.js';
import { element, note } from '../dom.js';
import { shortName } from '../terms.js';

const [WIDTH, HEIGHT] = [128, 46];
const [COLUMN, ROW] = [WIDTH + 56, HEIGHT + 30];
/** Room around the boxes, for loops and for arrows that pass a column. */
const [SIDE, TOP, LANE] = [28, 32, 6];

type Point = readonly [x: number, y: number];

export function nameOf({ kind, iri }: FlowNode, prefixes: Prefixes): string {
  if (iri !== undefined) return shortName(iri, prefixes);
  return kind === 'query' ? 'Query' : 'Default graph';
}

export function flowDiagram(
  flow: readonly FlowNode[],
  prefixes: Prefixes,
  choose: (index: number) => void,
): HTMLElement {
  const levels = [...new Set(flow.map(({ level }) => level))].sort((a, b) => a - b);
  const columns = levels.map((level) => flow.filter((node) => node.level === level));
  const tallest = Math.max(...columns.map(({ length }) => length));
  const corners = flow.map((node): Point => {
    const column = levels.indexOf(node.level);
    const row = columns[column].indexOf(node) + (tallest - columns[column].length) / 2;
    return [SIDE + column * COLUMN, TOP + row * ROW];
  });

  const boxes = flow.map((node, index) => {
    const kind = note(node.recursive ? `recursive ${node.kind}` : node.kind);
    const box = element('button', { title: node.iri ?? '', disabled: node.kind === 'query' }, nameOf(node, prefixes));
    if (node.iri !== undefined) box.append(kind);
    box.dataset.kind = node.kind;
    box.onclick = () => {
      for (const other of boxes) other.ariaPressed = String(other === box);
      choose(index);
    };
    const [left, top] = corners[index];
    Object.assign(box.style, { left: `${left}px`, top: `${top}px`, width: `${WIDTH}px`, height: `${HEIGHT}px` });
    return box;
  });

  const arrows = svg('svg', {
    width: 2 * SIDE + (levels.length - 1) * COLUMN + WIDTH,
    height: 2 * TOP + (tallest - 1) * ROW + HEIGHT,
  });
  const head = svg('marker', { id: 'arrow', markerWidth: 6, markerHeight: 6, refX: 6, refY: 3, orient: 'auto' });
  head.append(svg('polygon', { points: '0,0 6,3 0,6' }));
  const paths = flow.flatMap(({ reads }, to) => reads.map((from) => curve(corners[from], corners[to])));
  arrows.append(head, ...paths.map((d) => svg('path', { d, 'marker-end': 'url(#arrow)' })));
  return element('div', { className: 'flow' }, element('div', {}, arrows, ...boxes));
}

/** From one box to another, given their top left corners. */
function curve([fromX, fromY]: Point, [toX, toY]: Point): string {
  const [startX, startY, endY] = [fromX + WIDTH, fromY + HEIGHT / 2, toY + HEIGHT / 2];
  if (fromX === toX && fromY === toY) return `M${startX - 44},${fromY} c0,-28 -40,-28 -40,0`;
  if (fromX === toX) {
    // Within a cycle: down on the right, and up on the left.
    const [x, bulge] = fromY < toY ? [startX, 26] : [fromX, -26];
    return `M${x},${startY + 10} C${x + bulge},${startY + 10} ${x + bulge},${endY + 10} ${x},${endY + 10}`;
  }
  const bend = (COLUMN - WIDTH) / 2;
  const swerve = (rise: number): string => `c${bend},0 ${bend},${rise} ${2 * bend},${rise}`;
  if (toX - fromX === COLUMN) return `M${startX},${startY} ${swerve(endY - startY)}`;
  // It passes above the boxes of the columns between.
  return `M${startX},${startY} ${swerve(LANE - startY)} H${toX - 2 * bend} ${swerve(endY - LANE)}`;
}

function svg(tag: string, attributes: Record<string, string | number>): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}
