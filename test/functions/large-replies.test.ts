import { describe, expect, it } from 'vitest';
import { open } from '../../src/index.js';
import { failure, prefixes, serve } from '../database/support.js';

const SERVICE = 'SELECT * { SERVICE <URL> { ?s ?p ?o } }';
const XML_RESULTS = '<sparql xmlns="http://www.w3.org/2005/sparql-results#"><results><result><binding name="s">';
const calling = (selectors: string, outputs = '?a', rest = '') =>
  `FUNCTION :f GET (-> ${outputs}) SERVICE <URL> [] -> ${selectors} SELECT * { BIND(:f() AS (${outputs})) } ${rest}`;
const ROWS = calling('"//e" :: "v" "xs:string"');

async function select(query: string, reply: string, options = { memoryLimit: 1 << 20 }) {
  const url = await serve((_, response) => response.end(reply));
  return (await open({ prefixes, network: true })).select(query.replace('URL', url), options);
}

describe('what a streamed reply has yet to finish', () => {
  it.each([
    ['a string of JSON results', SERVICE, '{"results":{"bindings":[{"s":{"type":"uri","value":"', 'abc'],
    ['a literal of XML results', SERVICE, `${XML_RESULTS}<literal>`, 'abc'],
    ['a text', ROWS, '<all>', 'abc'],
    ['an attribute', ROWS, '<all a="', 'abc'],
    ['open elements', ROWS, '<all>', '<b>'],
    ["a row's values", ROWS, '<all><e>', '<v/>'],
    ["a value's parts", ROWS, '<all><e><v>', 'abc<b/>'],
  ])('counts against the memory limit: %s', async (_, query, start, repeated) => {
    await expect(select(query, start + repeated.repeat(500_000))).rejects.toEqual(failure('LIMIT', /memoryLimit/));
  });

  it('does not include what the selectors pass over, nor the rows that have ended', async () => {
    const reply = `<all>${'<other>text</other>'.repeat(100_000)}${`<e><v>${'a'.repeat(2000)}</v></e>`.repeat(1000)}</all>`;
    expect(await select(`${ROWS} OFFSET 999`, reply)).toHaveLength(1);
  });

  it('is no result if it nests without end', async () => {
    await expect(select(SERVICE, XML_RESULTS + '<triple>'.repeat(5000))).rejects.toEqual(
      failure('NETWORK', /1000 deep/),
    );
  });
});

describe.each(['//e', '//e[position() > 0]'])('a row of %s with many values in its columns', (rows) => {
  const row = (count: number) => `<e>${Array.from({ length: count }, (_, i) => `<v>${i}</v>`).join('')}</e>`;
  const cubed = (rest: string) => calling(`"${rows}" :: ${'"v" "xs:integer" '.repeat(3)}`, '?a ?b ?c', rest);
  const spelt = ({ a, b, c }) => [a, b, c].map((term) => term?.value ?? '-').join();

  it('is multiplied as far as it is read', async () => {
    const found = await select(cubed('OFFSET 4001 LIMIT 1'), `<all>${row(2000)}</all>`, { memoryLimit: 1 << 24 });
    expect(found.map(spelt)).toEqual(['0,2,1']);
  });

  it('gives every combination once, in its place among the other rows', async () => {
    const found = (await select(cubed(''), `<all>${row(1)}${row(20)}${row(0)}</all>`, { memoryLimit: 1 << 24 })).map(
      spelt,
    );
    expect([found.length, new Set(found).size]).toEqual([8002, 8001]);
    expect([found[0], found[2], ...found.slice(-2)]).toEqual(['0,0,0', '0,0,1', '19,19,19', '-,-,-']);
  });
});
