/** The shipped templates. */
import { describe, expect, it } from 'vitest';
import { safeSvg } from '../../src/server/rendering/svg.js';
import { EX, served } from './support.js';

const chebi = 'http://bioinfo.uochb.cas.cz/0.9/chebi#';
const opening = { prefixes: { '': EX, chebi } };

const feature = (compound: string, property: string, type: string, value: string, node = `:${property}`) =>
  `${compound} chebi:${property} ${node} . ${node} a chebi:${type} ; chebi:${property}Value ${value} .
   chebi:${type} rdfs:subClassOf chebi:Compound${property === 'hasRole' ? 'Relation' : 'Property'} .`;

const compound = (iri: string, name: string, formula: string) => `${iri} a chebi:Compound .
  ${feature(iri, 'primaryName', 'PrimaryName', name)} ${feature(iri, 'formula', 'Formula', formula)}
  ${feature(iri, 'smiles', 'Smiles', '"Oc1ccccc1"')} ${feature(iri, 'hasRole', 'HasRole', ':role')}
  :role a chebi:Compound ; rdfs:label "antiseptic" .`;

const PHENOL = compound(':phenol', '"phenol"', '"C6H6O"');

const textOf = (html: string) => html.replace(/<svg.*?<\/svg>|<[^>]*>/gs, '').replace(/\s+/g, ' ');
const moreOf = (html: string) => /data-more="([^"]*)"/.exec(html)?.[1].replaceAll('&quot;', '"');

describe('compounds', () => {
  it('shows a name, a structure and a formula in a cell, and marks a substructure', async () => {
    const loaded = ':sdf a <urn:tercet:chem:Compound> ; rdfs:label "ethanol" ; <urn:tercet:chem:smiles> "CCO" .';
    const unreadable = ':bad a <urn:tercet:chem:Compound> ; <urn:tercet:chem:smiles> "C((" .';
    const { api } = await served(PHENOL + loaded + unreadable, {}, opening);
    const { cells } = await api('cells', { terms: [`${EX}phenol`, `${EX}sdf`, `${EX}bad`], highlight: 'c1ccccc1' });
    expect(cells.map((cell: string) => textOf(cell).trim())).toEqual(['phenol C6H6O', 'ethanol C2H6O', ':bad']);
    expect(cells.map((cell: string) => cell.split('class="match"').length - 1)).toEqual([6, 0, 0]);
    expect(cells[1]).toMatch(/<svg class="structure".*stroke="currentColor"/);
  });

  it('links a compound to its roles, and a role to its compounds', async () => {
    const { api } = await served(PHENOL, {}, opening);
    expect((await api('page', { iri: ':phenol' })).html).toMatch(/Roles.*data-iri="[^"]*role"[^>]*>antiseptic/s);
    expect((await api('page', { iri: `<${EX}role>` })).html).toMatch(/data-iri="[^"]*phenol"[^>]*>phenol/);
  });

  it("shows a feature as its compound's page with that value marked, however far down its list", async () => {
    const names = [...'abcdefghijklmnop'].map((name) =>
      feature(':phenol', 'synonym', 'Synonym', `"${name}"`, `:${name}`),
    );
    const { api } = await served(PHENOL + names.join(''), {}, opening);
    const { html } = await api('page', { iri: ':p' });
    expect(html).toContain('<h2 class="name">phenol</h2>');
    expect(html.match(/<div[^>]*class="marked".*?<\/div>/gs).map(textOf)).toEqual([' p ']);
  });
});

it('knows classes and properties by their use', async () => {
  const { api } = await served(':ada a :Person ; :knows :bob .');
  expect(textOf((await api('page', { iri: ':Person' })).html)).toContain('Instances 1 :ada');
  expect(textOf((await api('page', { iri: ':knows' })).html)).toContain('Triples 1 :ada &rarr; :bob');
});

it.each([
  ['values', ':s', (n: number) => `:s :p "item${n}" .`],
  ['properties', ':s', (n: number) => `:s :p${n} "item${n}" .`],
  ['triples', ':p', (n: number) => `:s${n} :p "item${n}" .`],
])('loads a long list of %s on request, each once', async (_, iri, triple) => {
  const numbers = Array.from({ length: 65 }, (_, n) => n);
  const { api } = await served(numbers.map(triple).join(' '));
  const pieces = [(await api('page', { iri })).html];
  for (let more; (more = moreOf(pieces.at(-1)));) pieces.push((await api('more', { more })).html);
  expect(pieces.length).toBeGreaterThan(1);
  const shown = [...pieces.join('').matchAll(/>item(\d+)</g)].map(([, n]) => Number(n));
  expect(shown.sort((a, b) => a - b)).toEqual(numbers);
});

it('follows links to blank nodes', async () => {
  const { api } = await served(':a :p [ :q "inner" ] . :b :p [ :q "other" ] .');
  const iri = /data-iri="(_:[^"]*)"/.exec((await api('page', { iri: ':a' })).html)![1];
  expect(textOf((await api('page', { iri })).html)).toMatch(/:q inner Referred to by :p :a $/);
});

it('keeps hostile labels, IRIs and literals as text in every template', async () => {
  const text = `'"><script>alert(1)</script>" } # $entity`;
  const [label, iri] = [JSON.stringify(text), "javascript:alert('1')"];
  const data = `${compound(`<${iri}>`, label, label)} <${iri}> :says <<( :a :b ${label} )>> .
    <${iri}a> a :Class ; :property <${iri}>, ${label} ; rdfs:label ${label} .
    :Class rdfs:label ${label} . :property rdfs:label ${label} .`;
  const { api } = await served(data, {}, opening);
  const literal = { type: 'literal', value: text };
  const triple = { type: 'triple', value: { subject: `${EX}a`, predicate: `${EX}b`, object: literal } };
  const terms = [
    iri,
    `${iri}a`,
    literal,
    triple,
    ...['formula', 'hasRole', 'Class', 'property'].map((name) => EX + name),
  ];
  const pages = await Promise.all(terms.map(async (term) => (await api('page', { iri: term })).html));
  for (const html of [...(await api('cells', { terms })).cells, ...pages]) {
    expect(html).toContain('&#39;&quot;&gt;&lt;script&gt;alert(1)&lt;/script&gt;&quot; } # $entity');
    expect(html).not.toMatch(/<script|href="(?!#iri=|http:)|template-error/);
  }
});

it('refuses what is not a list of terms', async () => {
  const { api } = await served();
  for (const terms of [
    undefined,
    [null],
    [{ type: 'uri' }],
    ['a b'],
    [{ type: 'literal', value: '', 'xml:lang': '} #' }],
  ]) {
    expect((await api('cells', { terms })).error.code).toBe('USAGE');
  }
});

describe('drawings', () => {
  it.each([
    '<svg><script>alert(1)</script></svg>',
    '<svg><a href="javascript:alert(1)"><text>x</text></a></svg>',
    '<svg><text><img src=x onerror=alert(1)></text></svg>',
    '<svg></svg><g></g>',
    '<svg><g>',
  ])('refuses %s', (text) => expect(safeSvg(text)).toBeUndefined());

  it('keeps only geometry and colours that show on any background', () => {
    const line = '<line x1="1" onclick="f()" stroke="rgb(255,255,48)" fill="url(//a.example)"/>';
    const { html } = safeSvg(`<svg onload="f()"><style>* {}</style>${line}</svg>`)!;
    expect(html).toMatch(
      /^<svg class="structure"[^>]*"round"><line x1="1" stroke="rgb\(1[34]\d,1[34]\d,2\d\)" fill="currentColor"\/><\/svg>$/,
    );
  });
});
