import { describe, expect, it } from 'vitest';
import { quadsDifference, rowsDifference } from './isomorphism.js';
import { parseRdf } from './rdf.js';

const graph = (text: string) => parseRdf(`PREFIX : <http://example.org/> ${text}`);
const rows = (text: string) => graph(text).map(({ subject, object }) => ({ s: subject, o: object }));
const rings = (...names: string[]) =>
  graph(names.flatMap((ring) => [...ring].map((node, i) => `_:${node} :p _:${ring.at(i - 1)} .`)).join(' '));

describe('isomorphism', () => {
  it('pairs blank nodes that only a search can tell apart', () => {
    expect(quadsDifference(rings('abc', 'defghi'), rings('uvwxyz', 'rst'))).toBeUndefined();
    expect(quadsDifference(rings('abc', 'def'), rings('uvwxyz'))).toMatch(/linked differently/);
  });

  it('follows blank nodes into triple terms and graph names', () => {
    const nested = graph('_:g { _:a :p <<( _:a :q _:g )>> }');
    expect(quadsDifference(nested, graph('_:h { _:b :p <<( _:b :q _:h )>> }'))).toBeUndefined();
    expect(quadsDifference(nested, graph('_:h { _:b :p <<( _:h :q _:b )>> }'))).toBeDefined();
  });

  it('tells spellings of one value apart, and says what differs', () => {
    expect(quadsDifference(graph(':a :p 01 .'), graph(':a :p 1 .'))).toMatch(/Missing.*"1".*Unexpected.*"01"/s);
  });

  it('counts repeated rows, and minds their order only when asked', () => {
    expect(rowsDifference(rows(':a :p 1, 1, 2 .'), rows(':a :p 1, 2, 2 .'))).toBeDefined();
    expect(rowsDifference(rows('[] :p 1, 2 .'), rows('[] :p 2, 1 .'))).toBeUndefined();
    expect(rowsDifference(rows('[] :p 1, 2 .'), rows('[] :p 2, 1 .'), { ordered: true })).toBeDefined();
  });
});
