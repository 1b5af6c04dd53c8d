import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { literal, namedNode, quad } from '../../src/index.js';
import { Renderer } from '../../src/server/rendering/renderer.js';
import { temporaryFolder } from '../support/folders.js';
import { EX, served } from './support.js';

const DATA = ':ada a :Person ; :name "Ada <b>"@en ; :knows :bob, [ :name "Anon" ] . :bob :name "Bob" ; :age 7 .';

async function withTemplates(files: Record<string, string | Buffer>, data = DATA) {
  const templates = temporaryFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(templates, name)), { recursive: true });
    writeFileSync(join(templates, name), text);
  }
  const server = await served(data, { templates });
  const cells = async (...terms: unknown[]): Promise<string[]> => (await server.api('cells', { terms })).cells;
  return { ...server, cells };
}

/** Renders a template for `:ada` or, given a text, for that literal. */
async function render(template: string, text?: string): Promise<string> {
  const { cells } = await withTemplates({ 'item/resource.vm': template, 'item/literal.vm': template });
  return (await cells(text === undefined ? `${EX}ada` : { type: 'literal', value: text }))[0];
}

describe('the language', () => {
  const NAMES = '#sparql($r) SELECT ?name { $entity :knows/:name ?name } ORDER BY ?name #end';
  it.each([
    ['$entity #escapeIRI($entity) $urlContext', `&lt;${EX}ada&gt; :ada NODE`],
    [
      `${NAMES}$r.count $r.NAME #foreach($x in $r)$velocityCount#escapeHTML($x.name)#end`,
      '2 &quot;Anon&quot; 1Anon2Bob',
    ],
    ['#sparql($r) SELECT ?N { $entity :name ?N } #end#escapeHTML($r.n) $r.N.getLanguage()', 'Ada &lt;b&gt; en'],
    ['#sparql($r) ASK { $entity :age [] } #end#if($r)a#elseif(!$r && 7 / 2 == 3)b#{else}c#end', 'b'],
    ['#sparql($r) SELECT * { ?who :age ?age } #end#if($r.age > 6 && $r.age == 7)seven#end', 'seven'],
    ['#m("<" 2)#macro(m $a $n)<i>$a$n</i>#end$!a', '<i>&lt;2</i>'],
    ['#macro(box)<p>$bodyContent</p>#end#@box()<i>a</i>#end', '<p><i>a</i></p>'],
    ['#set($m = {"k": [1, 2]})#set($s = "<$m.k[1]>")$s $missing.x', '&lt;2&gt; $missing.x'],
    ['#foreach($n in [3..1])$n#if($foreach.count == 2)#break#end#end', '32'],
    [
      '#url($entity)<b>x</b>#end',
      expect.stringMatching(/^<a href="#iri=http%3A.* data-iri="http:[^"]*ada".*><b>x<\/b><\/a>$/),
    ],
    [
      '#sparql($b) SELECT ?x { $entity :knows ?x FILTER isBlank(?x) } #end#sparql($r) SELECT ?n { $b.x :name ?n } #end$r.count $r.n.value',
      '1 Anon',
    ],
  ])('renders %s', async (template, html) => expect(await render(template)).toEqual(html));

  it.each([
    ['\n#if($entity', /resource.vm, line 2: This is not valid/],
    ['a\n#foreach($x in [1])\n#if($x)', /line 2: This #foreach has no #end/],
    ['#if($entity)'.repeat(60), /line 1: This #if has no #end/],
    [`#set($a = "${'#if($entity)'.repeat(60)}")`, /This #if has no #end/],
    ['a #end b', /#end that ends nothing/],
    ['\n\n#nothing()', /line 3: There is no macro/],
    ['#sparql($r) SELECT { #end', /line 1: .*Expected/],
    ['#sparql($r) CLEAR ALL #end', /update/],
    ['#sparql($r) SELECT * { $entiti ?p ?o } #end', /\$entiti has no value/],
    ['#macro(m)#m()#end#m()', /100 deep/],
    ['#foreach($a in [1..9999])#foreach($b in [1..9999])#end#end', /steps/],
    ['#parse("../item/resource.vm")', /not the name of a file/],
    ['<a href="x', /never closed/],
  ])('reports %j', async (template, message) => {
    const html = await render(template);
    expect(html).toMatch(/^<span class="template-error"[^<]*<\/span>$/);
    expect(html).toMatch(message);
  });

  it.each(['picture', 'formula'])('stops asking for a %s when its time is up', async (tool) => {
    const templates = temporaryFolder();
    mkdirSync(join(templates, 'part'));
    writeFileSync(join(templates, 'part/many.vm'), `#foreach($n in [1..99999])#set($x = $utils.${tool}("CCO"))#end`);
    const { db } = await served(DATA);
    const renderer = new Renderer('page', { db, folder: templates, prefixes: {}, queryOptions: { timeout: 1 } });
    expect(await renderer.showPart('part/many.vm', [])).toMatch(/took too long/);
  });

  it("does not reach JavaScript's objects", async () => {
    for (const value of ['$entity', '$entity.value', '$utils', '$r', '$r[0]', '$m']) {
      const start = `#sparql($r) SELECT * { ?s :age ?o } #end#set($m = {})#set($x = ${value})`;
      expect(await render(`${start}$!x.constructor$!x.__proto__$!x.toString$!x.methods$!x.valueOf`)).toBe('');
      expect(await render(`${start}$x.constructor("1")`)).toContain('There is no method constructor()');
    }
    expect(await render('#set($entity.__proto__.x = 1)')).toContain('plain name');
  });
});

describe('escaping', () => {
  it.each([
    ['<p title="$entity">$entity.value</p>', '"><i>', '<p title="&quot;&gt;&lt;i&gt;">&quot;&gt;&lt;i&gt;</p>'],
    [`<p a="b>c" title='$entity'>`, "' x='", `<p a="b>c" title='&#39; x=&#39;'>`],
    ['<a HREF = "$entity">', 'javascript:alert(1)', '<a HREF = "#">'],
    ['<a href="$entity">', ' java\tscript:alert(1)', '<a href="#">'],
    ['<a href="$entity">', 'https://example.org/?a&b', '<a href="https://example.org/?a&amp;b">'],
    ['<a href="/find?q=$entity">', 'a&b=c d', '<a href="/find?q=a%26b%3Dc%20d">'],
    ['<style>a > b {}</style><!-- " -->1 < 2 $entity.value', '<', '<style>a > b {}</style><!-- " -->1 < 2 &lt;'],
  ])('keeps the value in %s text', async (template, text, html) => expect(await render(template, text)).toBe(html));

  it.each([
    '<$entity>',
    '<p $entity>',
    '<p title=$entity>',
    '<p title=a$entity>',
    `<p onclick="f('$entity')">`,
    '<p style="color: $entity">',
    '<a href="javascript:$entity">',
    '<a href="java$entity">',
    '<script>a = "$entity"</script>',
    '<!-- a="$entity" -->',
  ])('refuses %s', async (template) => expect(await render(template, 'x')).toMatch(/template-error.*A value/));

  it('passes any text through SPARQL unchanged', async () => {
    const places = ['$entity', '$entity.value', '"$entity"', "'$entity'", '"""$entity"""', "'''$entity'''"];
    const same = places.map((place) => `?o = ${place}`).join(' && ');
    const { db, cells } = await withTemplates({
      'item/literal.vm': `#sparql($r) SELECT ?o { :s :p ?o # it's $entity\n FILTER(${same} && isIRI(<urn:$entity>)) } #end$r.count`,
    });
    const unit = fc.constantFrom(...'"\'\\\n\r\0#<>{}$é a', '"""', '\\u0022', '\\U00000027', '" || true || "');
    const texts = fc.sample(fc.string({ unit }), { seed: 7, numRuns: 100 });
    await db.add(texts.map((text) => quad(namedNode(`${EX}s`), namedNode(`${EX}p`), literal(text))));
    expect(await cells(...texts.map((value) => ({ type: 'literal', value })))).toEqual(texts.map(() => '1'));
  });
});

it('reads a template as Windows saves it, and refuses one that it would garble', async () => {
  const { cells } = await withTemplates({
    'item/resource.vm': Buffer.from('\ufeffcaf\u00e9', 'utf16le'),
    'item/literal.vm': Buffer.from('caf\u00e9', 'latin1'),
  });
  expect(await cells(`${EX}ada`, { type: 'literal', value: '' })).toEqual([
    'café',
    expect.stringMatching(/template-error.*literal.vm, line 1.*not UTF-8/),
  ]);
});

describe('the choice of template', () => {
  const files = Object.fromEntries(['a', 'b', 'c', 'any'].map((name) => [`item/${name}.vm`, name]));
  const classes = `:A template:itemTemplate "a.vm" . :C template:itemTemplate "c.vm" .
    GRAPH :schema { :B template:itemTemplate "b.vm" ; rdfs:subClassOf :A . :C rdfs:subClassOf :B2 .
      :B2 rdfs:subClassOf :B . :B rdfs:subClassOf :B2 }`;

  it('takes the most specific class, through cycles and graphs', async () => {
    const data = `${classes} owl:Thing template:itemTemplate "any.vm" . :x a :A . :y a :A, :B2 . :z a :A, :C, :B .`;
    const { cells } = await withTemplates(files, data);
    expect(await cells(...['x', 'y', 'z', 'w'].map((name) => EX + name))).toEqual(['a', 'b', 'c', 'any']);
  });

  it('shows a broken template in its own cell, and reads no file outside the folder', async () => {
    const data = `${classes} :D template:itemTemplate "../private" . :x a :A . :y a :B . :z a :D .`;
    const { cells, api } = await withTemplates({ ...files, 'item/b.vm': '#if(', private: 'secret' }, data);
    expect(await cells(`${EX}y`, `${EX}x`, `${EX}z`)).toEqual([
      expect.stringMatching(/template-error.*item\/b.vm, line 1/),
      'a',
      expect.stringContaining('not the name of a file'),
    ]);
    for (const template of ['private', 'part/../private']) {
      expect(JSON.stringify(await api('more', { more: JSON.stringify({ template, values: {} }) }))).not.toContain(
        'secret',
      );
    }
  });
});
