/** How `tercet paths` prints. */
import type { Quad, Term } from '@rdfjs/types';
import { jsonTerm } from '../io/results/json.js';
import { Abbreviator, type Prefixes } from '../io/writers/abbreviator.js';
import { toNTriples } from '../terms/n-triples.js';
import type { Path } from '../xpr/path.js';

export interface PathFormat {
  readonly start: string;
  /** Called for each path in turn. */
  readonly write: (path: Path) => string;
  readonly end: string;
}

/** A line for each path, as `a -p-> b <-q- c`. */
export function pathLines(prefixes: Prefixes): PathFormat {
  const terms = new Abbreviator(prefixes);
  const arrow = ({ subject, predicate, object }: Quad, from: Term, to: Term | undefined): string => {
    const forwards = subject.equals(from);
    const shaft = forwards ? ` -${terms.spell(predicate)}->` : ` <-${terms.spell(predicate)}-`;
    const far = forwards ? object : subject;
    // The path ends on the arc, or returns to its subject.
    return far.equals(to) ? shaft : `${shaft} (${terms.spell(far)})`;
  };
  const write = ({ nodes, arcs }: Path): string =>
    `${nodes.map((node, i) => terms.spell(node) + (i < arcs.length ? arrow(arcs[i], node, nodes.at(i + 1)) : '')).join(' ')}\n`;
  return { start: '', write, end: '' };
}

/** An array of `{ nodes, arcs }`, with terms as in SPARQL's results. */
function json(): PathFormat {
  let count = 0;
  const jsonArc = ({ subject, predicate, object }: Quad): string =>
    `{"subject":${jsonTerm(subject)},"predicate":${jsonTerm(predicate)},"object":${jsonTerm(object)}}`;
  const write = ({ nodes, arcs }: Path): string =>
    `${count++ > 0 ? ',' : ''}\n{"nodes":[${nodes.map(jsonTerm).join()}],"arcs":[${arcs.map(jsonArc).join()}]}`;
  return { start: '[', write, end: '\n]\n' };
}

/** One Graphviz graph, with each node and arc of the paths once. */
function dot(prefixes: Prefixes): PathFormat {
  const terms = new Abbreviator(prefixes);
  const names = new Map<string, string>();
  const edges = new Set<string>();
  // Graphviz reads entities and backslash codes in a label.
  const label = (term: Term): string =>
    `label="${terms.spell(term).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;

  function write({ nodes, arcs }: Path): string {
    let lines = '';
    const nameOf = (node: Term): string => {
      const key = toNTriples(node);
      let name = names.get(key);
      if (!name) {
        names.set(key, (name = `n${names.size + 1}`));
        lines += `  ${name} [${label(node)}${node.termType === 'Literal' ? ', shape=box' : ''}];\n`;
      }
      return name;
    };
    nodes.forEach(nameOf);
    for (const { subject, predicate, object } of arcs) {
      const edge = `  ${nameOf(subject)} -> ${nameOf(object)} [${label(predicate)}];\n`;
      if (!edges.has(edge)) lines += edge;
      edges.add(edge);
    }
    return lines;
  }
  return { start: 'digraph paths {\n  rankdir=LR;\n', write, end: '}\n' };
}

export const pathFormats = new Map<string, (prefixes: Prefixes) => PathFormat>(
  Object.entries({ text: pathLines, json, dot }),
);
