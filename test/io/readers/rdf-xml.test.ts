import { parse } from 'oxigraph';
import { expect, it } from 'vitest';
import { expectSameQuads } from '../../support/isomorphism.js';
import { parseRdf } from '../../support/rdf.js';
import { lines, read } from '../support.js';

const namespaces = 'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:x="x:"';
const about = (properties: string, doctype = '') =>
  `${doctype}<rdf:RDF ${namespaces}>\n<rdf:Description rdf:about="x:s">\n${properties}\n</rdf:Description></rdf:RDF>`;
const valueOf = async (text: string) => (await read({ text }))[0].object.value;

it('keeps all the text around comments and CDATA', async () => {
  expect(await valueOf(about('<x:p>a<!-- no -->b<![CDATA[<c>]]>d</x:p>'))).toBe('ab<c>d');
});

it('expands entities that hold quotes, references and other entities', async () => {
  const doctype = `<!DOCTYPE rdf:RDF [<!-- <!ENTITY a "no"> --><!ENTITY b '&a;"&#x41;&amp;'><!ENTITY a "it's"><!ENTITY e "">]>`;
  expect(await valueOf(about('<x:p>&b;&e;</x:p>', doctype))).toBe(`it's"A&`);
});

it('keeps an XML literal well-formed, with the namespaces that it uses', async () => {
  const text = about('<x:p rdf:parseType="Literal"><x:b z="&quot;" a="1">1 &lt; 2<x:i/></x:b></x:p>');
  expect(await valueOf(text)).toBe('<x:b xmlns:x="x:" a="1" z="&quot;">1 &lt; 2<x:i></x:i></x:b>');
});

it('reads a single node without rdf:RDF around it', async () => {
  const text = `<rdf:Description ${namespaces} rdf:about="x:s" x:p="1"><x:q resource="x:o"/></rdf:Description>`;
  expect(await lines({ text })).toEqual(['<x:s> <x:p> "1"', '<x:s> <x:q> <x:o>']);
});

it("applies a property element's own xml:base", async () => {
  expect(await valueOf(about('<x:p rdf:resource="b" xml:base="http://a/"/>'))).toBe('http://a/b');
});

it.each([
  '<x:p rdf:type="T" rdf:resource="o" x:q="1" xml:lang="en"/>',
  '<x:p rdf:ID="r"><x:T rdf:about="o" x:q="1"/></x:p>',
  '<x:p rdf:parseType="Resource" rdf:ID="r"><x:q>1</x:q></x:p>',
])('agrees with Oxigraph on %s', async (property) => {
  const text = about(property);
  expectSameQuads(
    await read({ text }, { baseIRI: 'http://a/' }),
    parse(text, { format: 'rdf', base_iri: 'http://a/' }),
  );
});

it('makes a typed blank node of an empty property that has only rdf:type', async () => {
  const text = about('<x:p rdf:type="x:T"/>');
  expectSameQuads(await read({ text }), parseRdf('<x:s> <x:p> [ a <x:T> ] .'));
});

const multiplying = Array.from({ length: 30 }, (_, n) => `<!ENTITY e${n + 1} "&e${n};&e${n};">`).join('');

it.each([
  [about('<x:p>1</x:p>').slice(0, -10), 4, 'Unclosed tag'],
  [about('<x:p>1</x:q>'), 3, 'close tag'],
  [about('<y:p>1</y:p>'), 3, 'Unbound namespace prefix'],
  [about('<x:p>lost<x:T/></x:p>'), 3, '"lost" is not the value of any property'],
  [about('<x:p rdf:resource="o"/>'), 3, '<o> needs a baseIRI'],
  [about('<x:p>&e;</x:p>', '<!DOCTYPE a [<!ENTITY e SYSTEM "other.xml">]>'), 3, 'Undefined entity'],
  [about('', '<!DOCTYPE a [<!ENTITY e "&e;">]>'), 1, 'refers to itself'],
  [about('', `<!DOCTYPE a [<!ENTITY e0 "a">${multiplying}]>`), 1, 'characters long'],
  ['<!DOCTYPE html>\n<html><body>Not found</body></html>', 2, 'not RDF/XML'],
  ['<Ontology xmlns="http://www.w3.org/2002/07/owl#" ontologyIRI="x:o"/>', 1, 'OWL/XML'],
])('gives the line and cause of a fault (%#)', async (text, line, cause) => {
  await expect(read({ text })).rejects.toMatchObject({ code: 'PARSE', line, message: expect.stringContaining(cause) });
});

it('keeps a namespace to the element that declares it', async () => {
  const inner = '<x:a xmlns:x="y:" rdf:parseType="Resource"><x:b xmlns:z="z:"/><x:c/></x:a>';
  const quads = await read({ text: about(`${inner}<x:d/>`) });
  expect(quads.map(({ predicate }) => predicate.value).sort()).toEqual(['x:d', 'y:a', 'y:b', 'y:c']);
  await expect(read({ text: about(`${inner}<z:d/>`) })).rejects.toThrow(/prefix: "z"/);
});
