import { expect, it } from 'vitest';
import type { ResultRow } from '../../src/io/results/solutions.js';
import { excerpt } from '../../src/cli/terminal/excerpt.js';
import { writeTable, type TableOptions } from '../../src/cli/terminal/table.js';
import { factory } from '../../src/terms/factory.js';
import { xsd } from '../../src/terms/vocabulary.js';
import { joined } from '../io/support.js';

const table = async (rows: ResultRow[], options: TableOptions = {}) =>
  (await joined(writeTable({ variables: ['a', 'b'], rows: [rows] }, options))).split('\n').slice(0, -1);

it('aligns prefixed names, wide characters and numbers', async () => {
  const rows = [
    { a: factory.namedNode('http://x/name'), b: factory.literal('5', xsd.integer) },
    { a: factory.literal('日本語'), b: factory.literal('100', xsd.integer) },
    { b: factory.literal('') },
  ];
  expect(await table(rows, { prefixes: { x: 'http://x/' } })).toEqual([
    'a         b',
    '────────  ───',
    'x:name      5',
    '"日本語"  100',
    '          ""',
  ]);
});

it('cuts a text of millions of wide characters', async () => {
  const rows = [{ a: factory.literal('日😀'.repeat(1_000_000)), b: factory.literal('short') }];
  expect((await table(rows, { width: 19 }))[2]).toBe('"日😀日😀日…  "short"');
});

it('cuts the widest column to fit a terminal, and nothing otherwise', async () => {
  const rows = [{ a: factory.literal('x'.repeat(200)), b: factory.literal('short') }];
  expect((await table(rows, { width: 30 }))[2]).toBe(`"${'x'.repeat(19)}…  "short"`);
  expect((await table(rows))[2]).toContain('x'.repeat(200));
});

it('keeps the end of an IRI that it cuts', async () => {
  const rows = [{ a: factory.namedNode('http://example.org/compound/15365') }];
  expect((await table(rows, { width: 20 }))[2]).toBe('…/compound/15365>');
});

it('shows control characters without sending them', async () => {
  const rows = [{ a: factory.literal('\x1b[2J\n\x9b\u202e'), b: factory.namedNode('x:\x9b') }];
  expect((await table(rows))[2]).toBe('"\\u001B[2J\\n\\u009B\\u202E"  <x:\\u009B>');
});

it('puts the caret under the place, after tabs and wide characters and on long lines', () => {
  expect(excerpt('one\r\n\t日 x', 2, 4)).toBe('  2 |   日 x\n    |      ^');
  const [line, caret] = excerpt(`${'a'.repeat(500)}!${'b'.repeat(500)}`, 1, 501).split('\n');
  expect(line.length).toBeLessThan(120);
  expect(caret.indexOf('^')).toBe(line.indexOf('!'));
});
