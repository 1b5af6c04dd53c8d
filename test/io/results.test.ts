import { expect, it } from 'vitest';
import type { ResultRow } from '../../src/io/results/solutions.js';
import { writeResults } from '../../src/io/results/write.js';
import { factory } from '../../src/terms/factory.js';
import { xsd } from '../../src/terms/vocabulary.js';
import { joined } from './support.js';

const iri = factory.namedNode('x:a&b');
const variables = ['__proto__', 'constructor'];
const rows: ResultRow[][] = [
  [{ ['__proto__']: iri, constructor: factory.literal('<"a",\r\n\t>', { language: 'ar', direction: 'rtl' }) }],
  [],
  [{}, { constructor: factory.quad(factory.blankNode('b'), iri, factory.literal('01', xsd.integer)) }],
];
const write = (format: string) => joined(writeResults({ variables, rows }, { format }));

it('writes JSON', async () => {
  const uri = { type: 'uri', value: 'x:a&b' };
  const object = { type: 'literal', value: '01', datatype: xsd.integer.value };
  expect(JSON.parse(await write('application/sparql-results+json'))).toEqual({
    head: { vars: variables },
    results: {
      bindings: [
        {
          ['__proto__']: uri,
          constructor: { type: 'literal', value: '<"a",\r\n\t>', 'xml:lang': 'ar', 'its:dir': 'rtl' },
        },
        {},
        { constructor: { type: 'triple', value: { subject: { type: 'bnode', value: 'b' }, predicate: uri, object } } },
      ],
    },
  });
});

it('writes XML', async () => {
  expect(await write('xml')).toBe(`<?xml version="1.0" encoding="UTF-8"?>
<sparql xmlns="http://www.w3.org/2005/sparql-results#">
<head><variable name="__proto__"/><variable name="constructor"/></head>
<results>
<result><binding name="__proto__"><uri>x:a&amp;b</uri></binding><binding name="constructor"><literal xml:lang="ar" \
xmlns:its="http://www.w3.org/2005/11/its" its:version="2.0" its:dir="rtl">&lt;&quot;a&quot;,&#13;
\t&gt;</literal></binding></result>
<result></result>
<result><binding name="constructor"><triple><subject><bnode>b</bnode></subject><predicate><uri>x:a&amp;b</uri>\
</predicate><object><literal datatype="${xsd.integer.value}">01</literal></object></triple></binding></result>
</results>
</sparql>
`);
});

it('refuses a character that XML cannot hold', async () => {
  const results = { variables: ['a'], rows: [[{ a: factory.literal('\x01') }]] };
  await expect(joined(writeResults(results, { format: 'xml' }))).rejects.toThrow('U+0001');
});

it('writes CSV and TSV', async () => {
  expect(await write('csv')).toBe(
    '__proto__,constructor\r\nx:a&b,"<""a"",\r\n\t>"\r\n,\r\n,"<<( _:b x:a&b ""01"" )>>"\r\n',
  );
  expect((await write('tsv')).split('\n')).toEqual([
    '?__proto__\t?constructor',
    '<x:a&b>\t"<\\"a\\",\\r\\n\\t>"@ar--rtl',
    '\t',
    `\t<<( _:b <x:a&b> "01"^^<${xsd.integer.value}> )>>`,
    '',
  ]);
});

it('keeps formulas as text for a spreadsheet only when asked, and numbers as numbers', async () => {
  const values = [
    ...['=1+1', ' @a', '-1-1', 'a;=1'].map((text) => factory.literal(text)),
    factory.literal('-1', xsd.integer),
  ];
  const cells = async (format: string, spreadsheet: boolean) => {
    const results = { variables: ['a'], rows: [values.map((a) => ({ a }))] };
    return (await joined(writeResults(results, { format, spreadsheet }))).split(/\r?\n/).slice(1, -1);
  };
  expect(await cells('csv', false)).toEqual(['=1+1', ' @a', '-1-1', 'a;=1', '-1']);
  expect(await cells('csv', true)).toEqual(["'=1+1", "' @a", "'-1-1", '"a;=1"', '-1']);
  expect(await cells('tsv', true)).toEqual([`"'=1+1"`, `"' @a"`, `"'-1-1"`, '"a;=1"', '-1']);
});

it('writes answers to ASK, and no rows', async () => {
  expect(JSON.parse(await joined(writeResults(false, { format: 'json' })))).toEqual({ head: {}, boolean: false });
  expect(await joined(writeResults(true, { format: 'xml' }))).toContain('<boolean>true</boolean>');
  const none = await joined(writeResults({ variables: ['a'], rows: [] }, { format: 'json' }));
  expect(JSON.parse(none)).toEqual({ head: { vars: ['a'] }, results: { bindings: [] } });
});
