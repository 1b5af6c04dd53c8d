import { CompletionContext } from '@codemirror/autocomplete';
import { EditorState } from '@codemirror/state';
import { expect, it } from 'vitest';
import { complete } from '../../workbench/editor/completion.js';

const names = (...locals: string[]) => locals.map((local) => ({ iri: `urn:ex:${local}` }));
const vocabulary = {
  size: 0,
  writable: false,
  prefixes: { ex: 'urn:ex:' },
  classes: names('Person'),
  properties: [...names('knows'), { iri: 'urn:other:age' }],
  procedures: [{ iri: 'urn:ex:search', parameters: names('query'), results: names('score') }],
  functions: names('twice'),
  graphs: names('view'),
};

/** What is offered at the `|`. */
function offered(text: string) {
  const cursor = text.lastIndexOf('|');
  const state = EditorState.create({ doc: text.slice(0, cursor) + text.slice(cursor + 1) });
  return complete(new CompletionContext(state, cursor, true), vocabulary)?.options.map(({ label }) => label);
}

it.each([
  'ASK { ?x |',
  'ASK { ?x a ex:Person ; ex:k| }',
  'ASK { ?x ex:knows/|',
  'ASK { ?x ex:knows|^|',
  'ASK { ?x ex:knows [ |',
  'ASK { FILTER(?a < 1.5) ?x |',
  'ASK { OPTIONAL { ?x ?p "." } ?x |',
  'ASK { ?x (ex:knows|ex:knows)+ ?y . ?y # a comment\n |',
  'ASK { ?x ex:search [ ex:query [ |',
  'ASK FROM <v> [ CONSTRUCT { ?x |',
])('offers properties and procedures in %j', (text) => {
  expect(offered(text)).toEqual(expect.arrayContaining(['ex:knows', '<urn:other:age>', 'ex:search']));
  expect(offered(text)).not.toContain('ex:Person');
});

it.each(['ASK { ?x a |', 'ASK { ?x a ex:Person, ex:|', 'ASK { [ rdfs:subClassOf |'])('offers classes in %j', (text) => {
  expect(offered(text)).toContain('ex:Person');
  expect(offered(text)).not.toContain('ex:knows');
});

it.each([
  ['ASK { ?x ex:search [ | ] }', ['ex:query']],
  ['ASK { ?x <urn:ex:search> [ ex:query [ ex:knows ?y ] ; ex:| ] }', ['ex:query']],
  ['ASK { ?x ex:search/| }', ['ex:query']],
  ['PREFIX e: <urn:ex:> ASK { ?x e:search [ | ] }', ['e:query']],
  ['ASK { [ | ] ex:search [] }', ['ex:score']],
  ['SELECT ?n| { ?name ?p "?not" }', ['?name', '?p']],
  ['ASK { ?x ?p "ex:|" }', undefined],
  ['ASK { ?x ?p """\nex:|', undefined],
  ['# ex:|', undefined],
])('offers only what fits in %j', (text, labels) => {
  expect(offered(text)).toEqual(labels);
});

it('offers declarations after PREFIX, graphs after FROM, and functions in an expression', () => {
  expect(offered('prefix |')).toContain('foaf: <http://xmlns.com/foaf/0.1/>');
  expect(offered('ASK FROM |')).toContain('ex:view');
  expect(offered('ASK { FILTER(|')).toEqual(expect.arrayContaining(['ex:twice', 'STRLEN', 'strSubst']));
});
