import type { Outline } from '../api.js';
import { element, failure, note, placeholder } from '../dom.js';
import { counted, grouped } from '../numbers.js';
import { addressOf } from '../terms.js';
import type { Answer } from './answer.js';
import type { Cells } from './cells.js';
import { networkOf, type Network } from './network.js';

export interface GraphSource {
  readonly answer: Answer;
  readonly outline: Outline;
  readonly cells: Cells;
  readonly open: (address: string) => void;
  /** Fires when the panel is replaced. */
  readonly signal: AbortSignal;
}

/** An answer's triples or paths as a drawing. */
export function graphPanel(source: GraphSource): HTMLElement {
  const panel = element('div', { className: 'graph' }, placeholder('Drawing…'));
  fill(panel, source).catch((error: unknown) => panel.replaceChildren(failure(error)));
  return panel;
}

async function fill(panel: HTMLElement, { answer, outline, cells, open, signal }: GraphSource): Promise<void> {
  const network = await drawableOf(answer, outline);
  if (network.nodes.size === 0) return panel.replaceChildren(placeholder('There is nothing to draw.'));
  const resources = [...network.nodes.values()].filter((term) => addressOf(term) !== undefined);
  const [{ draw }, items] = await Promise.all([import('./drawing.js'), cells.fetch(resources)]);
  signal.throwIfAborted();

  const { nodes, arcs, rowCount } = network;
  const ariaLabel = `A graph of ${counted(nodes.size, 'node')} and ${counted(arcs.length, 'arc')}`;
  const container = element('div', { className: 'canvas', role: 'img', ariaLabel });
  const isWhole = rowCount === answer.rows.length;
  const hint = isWhole
    ? 'Scroll to zoom, and click a node to open it.'
    : `Only the first ${grouped(rowCount)} are drawn.`;
  const fit = element('button', { className: 'outlined' }, 'Fit');
  panel.replaceChildren(container, element('p', {}, fit, note(hint)));
  fit.onclick = draw({ container, network, items, prefixes: outline.prefixes, open, signal });
}

/** Waits until the answer ends, or has more rows than can be drawn. */
async function drawableOf(answer: Answer, outline: Outline): Promise<Network> {
  for (;;) {
    const network = networkOf(answer.rows, outline);
    if (answer.state !== 'running' || network.rowCount < answer.rows.length) return network;
    await new Promise((resolve) => answer.addEventListener('change', resolve, { once: true }));
  }
}
