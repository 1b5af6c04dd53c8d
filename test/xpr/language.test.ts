import { describe, expect, it } from 'vitest';
import { at, withData } from './support.js';

const { db, find } = await withData(`
  :ann a :Student ; :name "Ann Lee", "Anne"@fr ; :age 21 ; :likes :bob ; :knows :cy ; :note "  a \\t b " .
  :bob a :Person, o:Thing ; :name "Bob" ; :age 9, 40 ; o:sees _:x .
  :cy a :Freshman ; :age "021"^^xsd:integer ; :knows :ann .
  :Freshman rdfs:subClassOf :Student . :Student rdfs:subClassOf :Person . :Person rdfs:subClassOf :Student .
  :likes rdfs:subPropertyOf :knows ; :weight 3 .`);

describe('steps', () => {
  it.each([
    [':Student', ['ann']],
    ['^:Freshman', ['cy']],
    ['^:Student', ['ann', 'bob', 'cy']],
    [':ann', []],
    ['o:*', ['bob']],
    [':*', ['ann', 'bob', 'cy']],
    ['*/o:*', ['bob/sees']],
    [':Student/:knows/*', ['ann/knows/cy']],
    [':Student/^:knows/*', ['ann/knows/cy', 'ann/likes/bob']],
    [':Person/in:::likes/*', ['bob/likes/ann']],
    [':Student/out:::likes/in::*', ['ann/likes/ann']],
    [':Student/:likes/*/in:::likes', []],
    ['*/:name/*', []],
    ['*/:name/text()', ['ann/name/Ann Lee', 'ann/name/Anne', 'bob/name/Bob']],
    ["*/*/'Anne'", ['ann/name/Anne']],
    ['*/*/text()@FR', ['ann/name/Anne']],
    ['*/*/"Anne"@en', []],
    ['*/*/"Anne"@fr', ['ann/name/Anne']],
    ['*/*/"21"', ['ann/age/21']],
    ['*/*/"Bob"', ['bob/name/Bob']],
    ['*/*/"21"^^xsd:integer', ['ann/age/21']],
    ['*/:name/text()^^xsd:string', ['ann/name/Ann Lee', 'bob/name/Bob']],
    ['"Bob"/in::*/*', ['Bob/name/bob']],
    ['./:likes/./*', ['ann/likes/bob']],
  ])('%s', async (text, expected) => expect(await find(text)).toEqual(expected));
});

describe('conditions on nodes', () => {
  it.each([
    [':name', 'ann bob'],
    [':name][:knows', 'ann'],
    ['in:::knows', 'ann cy'],
    [':likes or :name and :knows or o:sees and :likes', 'ann'],
    [':likes[:Person]', 'ann'],
    [':name["Bob"]', 'bob'],
    [':name[not("Bob")]', 'ann'],
    [':name/text()="Bob"', 'bob'],
    ['"Bob"=:name', 'bob'],
    [':name="Anne"@fr', 'ann'],
    [':name!="Anne"', 'ann bob'],
    [':age=21', 'ann cy'],
    [':age="21"', 'ann'],
    [':age/text()>21', 'bob'],
    ['10>:age/text()', 'bob'],
    [':age>=21 and :age<=21.0', 'ann bob cy'],
    [':age>-1.5', 'ann bob cy'],
    [':age<"10"', 'bob'],
    [':name>1', ''],
    [':name=:likes/*/in::*/*/:name', ''],
    [':name=:knows/*/:knows/*/:name', 'ann'],
    [':age<=:knows/*/:age', 'ann cy'],
    [':age[.>30]', 'bob'],
    ['0', ''],
    ['2', 'ann bob cy'],
    ['count(:age)=2', 'bob'],
    ['count(^:knows/*/:age)=3', 'ann'],
    ['count(:name)', 'ann bob'],
    ['uri(.)=exp("o:Thing") or uri(.)=exp(":cy")', 'cy'],
    ['uri(.)="http://example.org/cy"', 'cy'],
    ['":cy"!=uri(.)', 'ann bob'],
    ['uri(:likes)=":likes"', 'ann'],
    ['uri(:likes/*)=":bob"', 'ann'],
    ['uri(:likes)=""', 'bob cy'],
    ['local-name(.)="bob"', 'bob'],
    ['namespace-uri(o:*)="http://other.example/ns#"', 'bob'],
    ['namespace-uri(o:*)=exp("o:")', 'bob'],
    ['literal-value(:name)="Bob"', 'bob'],
    ['literal-dt(:note)=exp("xsd:string")', 'ann'],
    ['literal-dt(:age)="http://www.w3.org/2001/XMLSchema#integer"', 'ann bob cy'],
    ['starts-with(local-name(.), "c")', 'cy'],
    [':name[contains(literal-value(.), " L")]', 'ann'],
    ['concat(local-name(.), "!")="cy!"', 'cy'],
    ['substring-before(local-name(.), "n")="a"', 'ann'],
    ['substring-after(uri(.), "org/")="bob"', 'bob'],
    ['substring(local-name(.), 2)="ob"', 'bob'],
    ['substring(local-name(.), 1, 2)="an"', 'ann'],
    ['string-length(local-name(.))<3', 'cy'],
    ['normalize-space(literal-value(:note))="a b"', 'ann'],
    ['number(literal-value(:age))=21', 'ann cy'],
    ['boolean(:likes)', 'ann'],
    ['boolean("x") and not(boolean(""))', 'ann bob cy'],
    ['not(:name)', 'cy'],
    ['true() and not(false())', 'ann bob cy'],
    ['blank(o:sees/*)', 'bob'],
    ['.//o:Thing', 'ann cy'],
    [':likes//"Bob"', 'ann'],
  ])('%s', async (condition, expected) => expect((await find(`:*[${condition}]`)).join(' ')).toBe(expected));
});

describe('gaps', () => {
  it.each([
    [`${at('cy')}//${at('bob')}`, ['cy/knows/ann/likes/bob']],
    [`${at('cy')}//[uri(.)=":bob"]`, ['cy/knows/ann/likes/bob']],
    [`${at('cy')}//[*;*][uri(.)=":bob"]`, ['cy/knows/ann/likes/bob']],
    [`${at('cy')}//[uri(.)!=":ann";*]${at('bob')}`, []],
    [`${at('cy')}//[:name;*[rp(.)/:weight>2 or uri(.)=":knows"]]${at('bob')}`, ['cy/knows/ann/likes/bob']],
    [`${at('cy')}//[*;:Student]:likes`, ['cy/knows/ann/likes']],
    [`${at('cy')}//[*;:knows]:likes`, []],
    [`${at('ann')}//:likes`, ['ann/knows/cy/knows/ann/likes', 'ann/likes']],
    [`*/:likes//:Person`, ['ann/likes/bob']],
    [`*/:likes//[false();*]*`, ['ann/likes/bob']],
    [`${at('cy')}//[false();uri(.)=":knows"]*[node(.)]`, ['cy/knows/ann']],
    [`${at('cy')}//[false();*]*[arc(.)]`, ['cy/age', 'cy/knows', 'cy/type']],
    [`${at('bob')}//${at('ann')}`, []],
    [`*/*[rp(.)/rdfs:subPropertyOf/${at('knows')}]`, ['ann/likes']],
  ])('%s', async (text, expected) => expect(await find(text)).toEqual(expected));

  it('lists a sequence once, though it matches in two ways', async () => {
    const { find } = await withData(':a :p :b . :b :p :c . :c :p :d .');
    expect(await find(`${at('a')}//*//${at('d')}`)).toEqual(['a/p/b/p/c/p/d']);
  });
});

describe('a malformed expression', () => {
  it.each([
    ['', 1, 'Expected a step'],
    ['*/', 3, 'Expected a step'],
    ['*/nope:p', 3, 'The prefix nope: is unknown'],
    ['*[uri(.)=exp("nope:a")]', 14, 'The prefix nope: is unknown'],
    ['*/text()^^xds:int', 11, 'Did you mean xsd:?'],
    ['*[:p', 5, 'never closed'],
    ['*/"abc', 3, 'never closed'],
    ['*[cuont(:p)]', 3, 'Did you mean count?'],
    ['*[contains("a")]', 3, 'takes 2 arguments'],
    ['*[count(1)]', 3, 'takes a path'],
    ['*[(:p)]', 3, "found '('"],
    ['*[:p;:q]', 5, 'Only a gap'],
    ['*/:p|:q', 5, "found '|'"],
    ['//*', 1, 'starts on a node'],
    ['*/<http://x/p>', 3, 'Write a prefixed name'],
  ])('%j', async (text, column, message) => {
    const error = { code: 'SYNTAX', line: 1, column, message: expect.stringContaining(message) };
    await expect(db.paths(text)).rejects.toMatchObject(error);
  });

  it('fails a stream at the call', () => {
    expect(() => db.streamPaths('*\n /?')).toThrow(expect.objectContaining({ code: 'SYNTAX', line: 2, column: 3 }));
  });

  it('does not overflow the stack', async () => {
    await expect(db.paths(`${'*['.repeat(10_000)}*${']'.repeat(10_000)}`)).rejects.toMatchObject({ code: 'LIMIT' });
    expect(await db.paths(`*${'/:knows/*'.repeat(1000)}`)).toEqual([]);
  });
});
