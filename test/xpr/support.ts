import { open, type Path, type PathOptions } from '../../src/index.js';

export const EX = 'http://example.org/';

/** As `a/p/b`, with local names and the text of literals. */
export function spell({ nodes, arcs }: Path): string {
  const items = nodes.flatMap((node, i) => (arcs[i] ? [node, arcs[i].predicate] : [node]));
  return items.map(({ value }) => value.replace(/^http.*[/#]/, '')).join('/');
}

/** A database of TriG in which `:` is predefined, and the sorted paths of an expression. */
export async function withData(trig: string) {
  const db = await open({ prefixes: { '': EX, o: 'http://other.example/ns#' } });
  const prologue = `PREFIX : <${EX}> PREFIX o: <http://other.example/ns#>
    PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>`;
  await db.loadText(`${prologue}\n${trig}`, { format: 'trig' });
  const find = async (text: string, options?: PathOptions) => (await db.paths(text, options)).map(spell).sort();
  return { db, find };
}

/** A step that only this node passes. */
export const at = (name: string) => `*[uri(.)=":${name}"]`;

/** Every pair of so many nodes, joined both ways. */
export function clique(size: number, name = 'n'): string {
  const nodes = Array.from({ length: size }, (_, i) => `:${name}${i}`);
  return nodes.map((node) => `${node} :p ${nodes.filter((other) => other !== node).join()} .`).join('\n');
}
