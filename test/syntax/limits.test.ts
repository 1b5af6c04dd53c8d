import { describe, expect, it } from 'vitest';
import { MAX_CHAIN, MAX_DEPTH, MAX_NESTING } from '../../src/syntax/limits.js';
import { failure, parsed } from './support.js';

const repeated = (count, item, separator = ' ') => Array.from({ length: count }, (_, i) => item(i)).join(separator);

/** More than can be passed to a function as arguments. */
const MANY = 130_000;

describe('a long request stays flat', () => {
  it('UNION', () => {
    expect(parsed(`ASK { ${repeated(3000, (i) => `{ ?s :p ${i} }`, ' UNION ')} }`).pattern.patterns).toHaveLength(3000);
  });

  it('VALUES', () => {
    expect(parsed(`ASK { VALUES ?x { ${repeated(20_000, String)} } }`).pattern.rows).toHaveLength(20_000);
  });

  it('INSERT DATA', () => {
    const { quads } = parsed(`INSERT DATA { ${repeated(MANY, () => ':s a :C .')} }`).operations[0];
    expect(quads).toHaveLength(MANY);
  });

  it('||', () => {
    expect(parsed(`ASK { FILTER(${repeated(20_000, () => '?x', '||')}) }`).pattern.condition.args).toHaveLength(20_000);
  });

  it('a string', () => {
    const [{ object }] = parsed(`ASK { ?s :p """${'a"\\n'.repeat(MANY)}""" }`).pattern.triples;
    expect(object.value).toHaveLength(3 * MANY);
  });
});

describe('nesting', () => {
  it.each([
    ['', '{', '', '}', ''],
    ['', '{ SELECT * ', '{}', '}', ''],
    ['', 'FILTER NOT EXISTS {', '', '}', ''],
    ['FILTER', '(1 + ', '1', ')', ''],
    ['FILTER ', 'IF(1, 2, ', '3', ')', ''],
    ['?s :p ', '[ :p ', '1', ']', ''],
    ['?s :p ', '(', '1', ')', ''],
    ['?s ', '(', ':p', ')*', ' ?o'],
    ['?s :p ', '<< :s :p ', '1', ' >>', ''],
  ])('of %s%s parses up to the limit, and no further', (before, open, inner, close, after) => {
    const nested = (depth) => `ASK { ${before}${open.repeat(depth)}${inner}${close.repeat(depth)}${after} }`;
    expect(parsed(nested(MAX_NESTING - 2)).form).toBe('ask');
    expect(failure(nested(MAX_NESTING))).toMatchObject({ code: 'LIMIT', line: 1 });
  });

  it.each([
    ['OPTIONAL', (count) => repeated(count, () => 'OPTIONAL { ?s :p ?o }'), MAX_CHAIN],
    ['BIND', (count) => repeated(count, (i) => `BIND(1 AS ?x${i})`), MAX_CHAIN],
    ['+', (count) => `FILTER(${repeated(count, () => '1', '+')})`, MAX_DEPTH],
    ['!', (count) => `FILTER(${'!'.repeat(count)}?x)`, MAX_DEPTH],
  ])('by a chain of %s does too', (_, chain, limit) => {
    expect(parsed(`ASK { ${chain(limit - 2)} }`).form).toBe('ask');
    for (const count of [limit + 1, 8000]) expect(failure(`ASK { ${chain(count)} }`).code).toBe('LIMIT');
  });
});
