import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Format, Selection } from '../../../src/functions/declared/replies/format.js';
import { documentXmlFormat } from '../../../src/functions/declared/replies/xml-document.js';
import { streamingXmlFormat } from '../../../src/functions/declared/replies/xml-stream.js';
import { namespaces } from '../../../src/terms/vocabulary.js';
import { failure, prefixes } from '../../database/support.js';
import { withService } from './support.js';

/** The rows that some selectors take from a reply, each term with its type unless that is xsd:string. */
async function read(reply: string, selectors: string, outputs = '?a', options = {}) {
  const { db } = await withService(() => reply);
  const query = `PREFIX n: <urn:n> FUNCTION :f (-> ?x) SERVICE api:f [] -> ${selectors} SELECT * { BIND(:f() AS (${outputs})) }`;
  const rows = await db.select(query, options);
  return rows.map((row) =>
    rows.variables
      .map((name) => {
        const term = row[name];
        if (term?.termType !== 'Literal') return term ? `<${term.value}>` : '-';
        return `${term.value}^${term.datatype.value.replace(namespaces.xsd, '').replace(prefixes[''], ':')}`.replace(
          '^string',
          '',
        );
      })
      .join(' '),
  );
}

describe('an XML reply', () => {
  const BOOKS = `<?xml version="1.0"?><!DOCTYPE all [<!ENTITY and "&amp;">]>
    <all xmlns:m="urn:n"><book id="1"><t>A &and; <![CDATA[<B>]]></t><by>x</by><by>y</by><m:p type="xs:integer"> 7 </m:p></book>
    <book id="2"><t>C</t><p xmlns="urn:n" type="http://example.org/euro">8.5</p></book></all>`;

  it.each([
    ['"//book" :: "./t" "xs:string" "by" "xsd:string"', ['A & <B> x', 'A & <B> y', 'C -']],
    ['xml "/all/book" :: "@id" "xs:integer" "n:p" "n:p/@type"', ['1^integer 7^integer', '2^integer 8.5^:euro']],
    ['"//book[n:p > 8]" :: "../book[1]/@id" "xs:number" "count(by)" "xs:int"', ['1^integer 0^int']],
    ['"/" :: "//t[. = \'C\']" "xs:string" "//book/@id" "xs:string"', ['C 1', 'C 2']],
    ['"//book/@id" :: "." "xs:string" "concat(\'urn:\', .)" "xs:anyURI"', ['1 <urn:1>', '2 <urn:2>']],
    ['"//by ! upper-case(.)" :: "." "xs:string" "1.5" "http://example.org/u"', ['X 1.5^:u', 'Y 1.5^:u']],
    [
      '"for $b in //book order by $b/t descending return <r n=\'{$b/@id}\'>{$b/t/text()}</r>" :: "@n" "xs:string" "." "xs:string"',
      ['2 C', '1 A & <B>'],
    ],
    ['"//book ! map { \'id\': number(@id) }" :: "?id" "xs:number" "?none" "xs:string"', ['1^integer -', '2^integer -']],
    ['"//book[2]" :: "t" "\'xs:token\'" "@id" "if (by) then \'xs:int\' else \'xs:long\'"', ['C^token 2^long']],
    ['"//none" :: "." "xs:string" "." "xs:string"', []],
  ])('is read by %s', async (selectors, rows) => {
    expect(await read(BOOKS, selectors, '?a ?b')).toEqual(rows);
  });

  it('has no default namespace from the empty prefix', async () => {
    expect(await read(`<a xmlns="${prefixes['']}">1</a>`, '"/a" :: "." "xs:string"')).toEqual([]);
    expect(await read(`<a xmlns="${prefixes['']}">1</a>`, '"/*:a" :: "." "xs:string"')).toEqual(['1']);
  });

  it.each(['//fn:a', '//fn:a[fn:true()]', '/fn:*[1]'])("takes the query's meaning of a prefix in %s", async (rows) => {
    const options = { prefixes: { fn: 'urn:n' } };
    expect(await read('<a xmlns="urn:n">1</a>', `"${rows}" :: "." "xs:string"`, '?a', options)).toEqual(['1']);
  });

  it('is decoded across chunks', async () => {
    const text = 'aé日😀'.repeat(40_000);
    expect(await read(`\uFEFF<a>${text}${'b'.repeat(200_000)}</a>`, '"/a" :: "." "xs:string"')).toEqual([
      text + 'b'.repeat(200_000),
    ]);
  });

  it('multiplies the columns that have several values', async () => {
    const selectors = '"/r" :: "a" "xs:string" "b" "xs:string"';
    expect(await read('<r><a>1</a><a>2</a><b>3</b><b>4</b></r>', selectors, '?a ?b')).toEqual([
      '1 3',
      '1 4',
      '2 3',
      '2 4',
    ]);
  });

  it.each([
    ['xs:number', ['1', '-1.50', '2e3', 'many', ''], ['1^integer', '-1.50^decimal', '2e3^double', 'many', '-']],
    ['xs:decimal', ['1e-3', '1.5E2'], ['0.001^decimal', '150^decimal']],
    ['xs:anyURI', [' urn:a ', 'urn:a b'], ['<urn:a>', '<urn:a%20b>']],
    ['xs:string', [' a ', ''], [' a ', '']],
    [`${namespaces.xsd}date`, ['2020-01-02'], ['2020-01-02^date']],
  ])('makes terms of the type %s', async (type, texts, terms) => {
    expect(await read(`<r>${texts.map((text) => `<v>${text}</v>`).join('')}</r>`, `"//v" :: "." "${type}"`)).toEqual(
      terms,
    );
  });

  it.each([
    ['"//a[" :: "." "xs:string"', /"\/\/a\[" is not XPath/],
    ['"//a" :: "zz:b" "xs:string"', /"zz:b" is not XPath.*zz/],
    ['"doc(\'other.xml\')" :: "." "xs:string"', /is not XPath.*doc/],
    ['json "$.a[" :: "$" "xs:string"', /is not JSONPath/],
  ])('is not asked for with %s', async (selectors, message) => {
    await expect(read('<a/>', selectors)).rejects.toEqual(failure('QUERY', message));
  });

  it('counts against the memory limit only where its selectors need all of it', async () => {
    const reply = `<r><a>1</a>${'<other>text</other>'.repeat(30_000)}</r>`;
    const options = { memoryLimit: 500_000 };
    expect(await read(reply, '"/r/a" :: "." "xs:string"', '?a', options)).toEqual(['1']);
    await expect(read(reply, '"/r/a[1]" :: "." "xs:string"', '?a', options)).rejects.toEqual(failure('LIMIT'));
  });
});

describe('a regular expression in a selector', () => {
  const nearly = 'a'.repeat(60) + '!';

  it.each([
    [`"/r[not(matches(., '^(a+)+$'))]" :: "1"`, ['1']],
    [`"/r" :: "replace(., '(a+)+b|a*(!)', '$2$2')"`, ['!!']],
    [`"/r" :: "fn:replace(., 'A+', '', 'i')"`, ['!']],
    [`"tokenize(/r || 'b', '(a+)+b|!') ! string-length()" :: "."`, ['60', '1']],
    [`"tokenize(' a b ')" :: "."`, ['a', 'b']],
  ])('of XPath does not backtrack without end: %s', async (selectors, expected) => {
    expect(await read(`<r>${nearly}</r>`, `${selectors} "xs:string"`)).toEqual(expected);
  });

  it.each([
    ["match(@, '(a+)+')", ['aa']],
    ["search(@, '(a+)+b|!')", [nearly]],
    ["match(@, 'x.y|a')", ['x.y']],
    ["search(@, '(?=a)')", []],
  ])('of JSONPath does not either: %s', async (test, expected) => {
    const reply = JSON.stringify([nearly, 'aa', 'x.y', 'x\ny', 1]);
    expect(await read(reply, `json "$[?${test}]" :: "$" "xs:string"`)).toEqual(expected);
  });
});

describe('a JSON reply', () => {
  const ITEMS = `{"items": [{"id": 12345678901234567890, "n": 1.0, "tags": ["a", "b"], "t": "xs:double", "o": {"k": true}},
    {"id": 2, "n": null, "tags": []}]}`;

  it.each([
    [
      '"$.items[*]" :: "$.id" "xs:number" "$.n" "xs:number"',
      ['12345678901234567890^integer 1.0^decimal', '2^integer -'],
    ],
    ['"$.items[*]" :: "@.tags[*]" "xs:string" "$.n" "$.t"', ['a 1.0^double', 'b 1.0^double', '- -']],
    ['"$.items[?@.id > 2]" :: "$.o" "xs:string" "$..k" "xs:boolean"', ['{"k":true} true^boolean']],
    ['"$..tags[*]" :: "$" "xs:string" "$" ":unit"', ['a a^:unit', 'b b^:unit']],
  ])('is read by %s', async (selectors, rows) => {
    expect(await read(ITEMS, `json ${selectors}`, '?a ?b')).toEqual(rows);
  });
});

it('the streaming path selects what the XPath engine does', () => {
  const name = fc.constantFrom('a', 'b', 'n:a');
  const attributes = fc.subarray([' k="1"', ' j="2"', ' n:k="3"', ' xmlns="urn:n"']).map((all) => all.join(''));
  const { element } = fc.letrec<{ element: string; content: string }>((tie) => ({
    element: fc
      .tuple(name, attributes, fc.array(tie('content'), { maxLength: 4 }))
      .map(([tag, attributes, content]) => `<${tag}${attributes}>${content.join('')}</${tag}>`),
    content: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('x', ' y&amp;', '<![CDATA[<z>]]>', '<!--c-->'),
      tie('element'),
      tie('element'),
    ),
  }));
  const step = fc
    .tuple(
      fc.constantFrom('/', '//'),
      fc.constantFrom('a', 'b', 'n:a', '*', '*', '*:a', 'n:*'),
      fc.constantFrom('', '', '', '[@k]', '[@j="2"]'),
    )
    .map((parts) => parts.join(''));
  const steps = (minLength: number) => fc.array(step, { minLength, maxLength: 2 }).map((all) => all.join(''));
  const cell = fc
    .tuple(steps(0), fc.constantFrom('', '', '/@k', '//@n:k', '/text()', '//text()'))
    .map(([path, leaf]) => `.${path}${leaf}`);

  let selected = 0;
  const rowsOf = (format: Format, chunks: string[]) => {
    const rows: unknown[] = [];
    const parser = format((cells) => void (rows.push(cells), (selected += cells.flat().length)), {
      add: () => undefined,
    });
    for (const chunk of chunks) parser.write(chunk);
    Array.from(parser.end());
    return rows;
  };
  fc.assert(
    fc.property(element, steps(1), fc.array(cell, { minLength: 1, maxLength: 2 }), (body, rows, cells) => {
      const xml = `<a xmlns:n="urn:n">${body}</a>`;
      const selection: Selection = {
        rows: { text: rows },
        cells: cells.map((text) => ({ text })),
        prefixes: { n: 'urn:n' },
      };
      expect(rowsOf(streamingXmlFormat(selection) as Format, xml.match(/.{1,7}/g) ?? [])).toEqual(
        rowsOf(
          documentXmlFormat(selection, () => undefined),
          [xml],
        ),
      );
    }),
    { seed: 5, numRuns: 250 },
  );
  expect(selected).toBeGreaterThan(500);
});
