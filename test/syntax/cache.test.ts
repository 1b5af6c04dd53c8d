import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { RecentMap } from '../../src/common/recent-map.js';
import { RequestCache } from '../../src/syntax/cache/request-cache.js';
import { scan } from '../../src/syntax/grammar/scanner.js';
import { parseAfresh } from '../../src/syntax/translate/request.js';
import { describeShared, describeW3c } from '../support/shared.js';
import { prefixes, sharedQueries, show, w3cRequests } from './support.js';

/** All that a caller can see: the request with its spans located, or the error. */
function outcome(parse) {
  try {
    const request = parse();
    return JSON.stringify(request, (_, value) => (value?.start === undefined ? value : request.locate(value)));
  } catch (error) {
    return error.message;
  }
}

function expectAgreement(cache, text, options = {}) {
  expect(outcome(() => cache.parse(text, options))).toBe(outcome(() => parseAfresh(text, options)));
}

const OTHERS = [
  [/^<.*>$/, ['<x:other>', '<relative>', '<x:\\u00e9>']],
  [/^("""|''')/, ['"""a\nb"""', "''''''"]],
  [/^["']/, ['""', "'a\\n#<b>'"]],
  [/^\d+$/, ['0', '0123']],
  [/^-\d+$/, ['-7']],
  [/^\+\d+$/, ['+7']],
  [/^\d*\.\d+$/, ['.5']],
  [/^\?./, ['?other']],
];

/** The text with other spacing, and some tokens swapped for others of their kind. */
function varied(text, choices) {
  const vary = ({ image }, index) => {
    const choice = choices[index % choices.length];
    const others =
      OTHERS.find(([kind]) => kind.test(image))?.[1] ?? (/^\w*:./.test(image) ? [`${image}\\/x`, 'no:x'] : []);
    return (others[choice] ?? image) + (choice % 3 ? ' ' : '\n # 1 <a> "\n');
  };
  return scan(text).map(vary).join('');
}

function agreesOnVariations(texts, numRuns) {
  const cache = new RequestCache();
  const choices = fc.array(fc.nat(8), { minLength: 7, maxLength: 23 });
  const property = fc.property(fc.constantFrom(...texts), choices, (text, choice) => {
    for (const version of [text, varied(text, choice), text])
      expectAgreement(cache, version, { prefixes, baseIRI: 'x:/a' });
  });
  fc.assert(property, { seed: 1, numRuns });
}

describe('the cache of requests', () => {
  it('gives the same request for the same text', () => {
    const cache = new RequestCache();
    expect(cache.parse('ASK { }', { prefixes })).toBe(cache.parse('ASK { }', { prefixes: { ...prefixes } }));
  });

  it.each([
    ['ASK { ?s :p # , :b }', [':a', ':c', ':d\\/e', ':f.', ':g , :h', 'no:a', ':', '1', '', ' :a', '# :a', ':\ud800']],
    ['ASK { ?s :p # }', ['"a"', '"b"', "'c'", '"d"@en', '"e', '"\\q"', '"""f"g"""', '"\ud800"', '"h" , "i"']],
    ['ASK { ?s :p # }', ['<x:a>', '<x:b>', '<c>', '<x:\\u0020>', '<x: d>', '<<x:e>']],
    ['ASK { FILTER (?n # > 0) }', ['-1', '-2', '-3', '+4', '-5.0', '5']],
    ['ASK { ?s :p 1.# :p 2 }', ['ex:a', 'ex:b', 'e1:c']],
    ['ASK { } LIMIT #', ['1', '2', '3', '']],
  ])('agrees with the parser as the constant in %s varies', (text, constants) => {
    const cache = new RequestCache();
    const options = { prefixes: { ...prefixes, ex: 'x:', e1: 'y:' } };
    for (const constant of constants) expectAgreement(cache, text.replace('#', constant), options);
    expectAgreement(cache, text.replace('#', constants[2]), { prefixes: { '': 'z:' }, baseIRI: 'z:/' });
  });

  it('shares all but the constants between requests of one shape', () => {
    const cache = new RequestCache();
    const first = cache.parse('ASK { ?s :p 1 OPTIONAL { ?s :q ?o } }', { prefixes });
    const second = cache.parse('ASK {?s :other 22 OPTIONAL {?s :q ?o}}', { prefixes });
    expect(show(first.pattern.left)).toBe('{?s :p 1}');
    expect(show(second.pattern.left)).toBe('{?s :other 22}');
    expect(second.pattern.right).toBe(first.pattern.right);
  });

  it('notices that the options have changed', () => {
    const cache = new RequestCache();
    const options = { prefixes: { '': 'x:' }, baseIRI: 'x:/', aggregates: new Set() };
    for (const change of [
      () => undefined,
      () => (options.prefixes[''] = 'y:'),
      () => (options.baseIRI = 'z:/'),
      () => options.aggregates.add('y:f'),
      () => delete options.prefixes[''],
    ]) {
      change();
      expectAgreement(cache, 'SELECT (:f(<a>) AS ?x) { }', options);
    }
  });

  it('agrees with a plain parse where a value bears on the translation', () => {
    const texts = [
      'SELECT (SUM(1) AS ?a) (SUM(1) AS ?b) (GROUP_CONCAT(?x; SEPARATOR="a") AS ?c) { } LIMIT 1 OFFSET 2',
      'ASK { FILTER(?n -1 * 2 > -1 && :f(IRI("a"), "b"^^:t, "c"@en--ltr, (1.0))) }',
      'DEFINE a:b "c" BASE <x:/b/> PREFIX p: <c> CONSTRUCT WHERE { <s> p:p <<( :a :p 1 )>>, 2 {| :q "z" |} }',
      'WITH :g INSERT { :s :p 1, 2 } WHERE { :s :p/!(:q|^:r) (1) } ; PREFIX : <y:> DELETE WHERE { GRAPH :g { :s :p ?o } }',
    ];
    agreesOnVariations(texts, 150);
  });

  it('forgets what is not used', () => {
    const map = new RecentMap(10, () => 1);
    for (let key = 0; key < 100; key++) {
      map.set(key, key);
      map.get(1);
    }
    expect([map.get(1), map.get(2), map.get(99)]).toEqual([1, undefined, 99]);
  });
});

describeShared('the cache, on the benchmarks’ queries', () => {
  it('agrees with a plain parse', () => {
    const cache = new RequestCache();
    const files = [
      'bsbm/explore',
      'bsbm/bi',
      'bsbm/sparqloscope',
      'watdiv/queries',
      'sp2bench/queries',
      'lubm/queries',
    ];
    for (const text of sharedQueries(...files)) expectAgreement(cache, text);
  });
});

describeW3c('the cache, on variations of the W3C’s requests', () => {
  it('agrees with a plain parse', () => agreesOnVariations(w3cRequests('sparql11', 'sparql12'), 150));
});
