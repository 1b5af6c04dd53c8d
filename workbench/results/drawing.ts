/** Cytoscape is large, so this file loads when a graph is first drawn. */
import cytoscape, { type ElementDefinition, type StylesheetJson } from 'cytoscape';
import type { JsonTerm, Prefixes } from '../api.js';
import { fromTemplate } from '../dom.js';
import { addressOf, shortName, spell } from '../terms.js';
import { layOut } from './layout.js';
import type { Network } from './network.js';

const MAX_LABEL = 60;
const PADDING = 24;

export interface Drawing {
  readonly container: HTMLElement;
  readonly network: Network;
  /** The HTML of the resources' item templates, by `keyOf`. It gives the names and the pictures. */
  readonly items: ReadonlyMap<string, string>;
  readonly prefixes: Prefixes;
  readonly open: (address: string) => void;
  readonly signal: AbortSignal;
}

/** Returns what brings the whole graph back into view. */
export function draw({ container, network, items, prefixes, open, signal }: Drawing): () => void {
  const nodes = [...network.nodes].map(([id, term]) => nodeOf(id, term, items.get(id), prefixes));
  const edges = network.arcs.map(({ source, predicate, target }) => ({
    data: { source, target, label: labelOf(predicate, prefixes) },
  }));
  const graph = cytoscape({
    container,
    elements: [...nodes, ...edges],
    style: styleOf(container),
    layout: { name: 'grid' },
    minZoom: 0.1,
    maxZoom: 3,
  });
  const fit = (): void => {
    graph.resize().fit(undefined, PADDING);
    if (graph.zoom() > 1) graph.zoom(1).center();
  };
  layOut(graph);
  fit();

  graph.on('tap', 'node[address]', (event) => open((event.target as cytoscape.NodeSingular).data('address') as string));
  graph.on('mouseover mouseout', 'node[address]', ({ type }) =>
    container.classList.toggle('over', type === 'mouseover'),
  );
  const restyle = (): void => void graph.style(styleOf(container));
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', restyle, { signal });
  signal.addEventListener('abort', () => graph.destroy());
  return fit;
}

function labelOf(term: JsonTerm, prefixes: Prefixes): string {
  if (term.type === 'uri') return shortName(term.value, prefixes);
  return term.type === 'literal' ? term.value : spell(term, prefixes);
}

function nodeOf(id: string, term: JsonTerm, html: string | undefined, prefixes: Prefixes): ElementDefinition {
  const item = fromTemplate(html ?? '');
  const name = (item.querySelector('.name') ?? item.querySelector('.item:not(.feature) a'))?.textContent.trim();
  const label = name && name !== term.value ? name : labelOf(term, prefixes);
  const address = addressOf(term);
  const picture = item.querySelector('svg');
  const data = {
    id,
    label: label.length > MAX_LABEL ? `${label.slice(0, MAX_LABEL)}…` : label,
    ...(address !== undefined && { address }),
    ...(picture && {
      picture: new XMLSerializer().serializeToString(picture),
      width: picture.width.baseVal.value,
      height: picture.height.baseVal.value,
    }),
  };
  return { data };
}

/** A canvas knows nothing of CSS, so the page's colours are read out for it. */
function styleOf(container: HTMLElement): StylesheetJson {
  const page = getComputedStyle(container);
  const [text, faint, surface, accent, line] = ['text', 'faint', 'surface', 'accent', 'strong-line'].map((name) =>
    page.getPropertyValue(`--${name}`),
  );
  const backed = { 'text-background-color': surface, 'text-background-opacity': 0.9, 'text-background-padding': '2px' };
  const imageOf = (node: cytoscape.NodeSingular): string =>
    `data:image/svg+xml,${encodeURIComponent((node.data('picture') as string).replaceAll('currentColor', text))}`;
  return [
    {
      selector: 'node',
      style: {
        label: 'data(label)',
        color: text,
        width: 10,
        height: 10,
        shape: 'rectangle',
        'background-color': faint,
        'font-family': page.fontFamily,
        'font-size': 13,
        'text-valign': 'bottom',
        'text-margin-y': 5,
        'text-wrap': 'wrap',
        'text-max-width': '130px',
        ...backed,
      },
    },
    { selector: 'node[address]', style: { shape: 'ellipse', width: 16, height: 16, 'background-color': accent } },
    {
      selector: 'node[picture]',
      style: {
        shape: 'round-rectangle',
        width: 'data(width)',
        height: 'data(height)',
        padding: '6px',
        'background-color': surface,
        'background-image': imageOf,
        'border-width': 1,
        'border-color': line,
      },
    },
    { selector: 'node:selected', style: { 'border-width': 3, 'border-color': accent } },
    {
      selector: 'edge',
      style: {
        label: 'data(label)',
        color: faint,
        width: 1.2,
        'line-color': line,
        'curve-style': 'bezier',
        'target-arrow-shape': 'triangle',
        'target-arrow-color': line,
        'font-family': page.fontFamily,
        'font-size': 11,
        'text-rotation': 'autorotate',
        ...backed,
      },
    },
  ];
}
