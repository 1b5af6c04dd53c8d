import { describeCases } from './cases.js';

describeCases('strings', [
  {
    name: 'replace-escaped-dollar',
    why: 'XPath fn:replace: backslash-dollar in the replacement is a literal dollar sign.',
    report: 'https://github.com/oxigraph/oxigraph/issues/1471',
    query: String.raw`SELECT (REPLACE("cost 12", "([0-9]+)", "\\$$1") AS ?r) {}`,
    expected: [{ r: '"cost $12"' }],
  },
  {
    name: 'replace-group-before-letters',
    why: 'XPath fn:replace: $N is a dollar and digits; letters after it are plain text.',
    report: 'https://github.com/ad-freiburg/qlever/issues/1664',
    query: 'SELECT (REPLACE("12", "([0-9]+)", "$1kg") AS ?r) {}',
    expected: [{ r: '"12kg"' }],
  },
  {
    name: 'regex-x-flag',
    why: 'XPath regex flag x: whitespace outside character classes is removed from the pattern.',
    report: 'https://github.com/comunica/comunica/issues/1254',
    query: 'ASK { FILTER(REGEX("jar42", "^ jar [0-9]+ $", "x")) }',
    expected: true,
  },
  {
    name: 'regex-s-and-m-flags',
    why: 'XPath regex flags: s lets the dot match a newline; m anchors at line ends.',
    report: 'https://github.com/comunica/comunica/issues/1254',
    query: String.raw`ASK { FILTER(REGEX("up\ndown", "up.down", "s") && !REGEX("up\ndown", "up.down") && REGEX("up\ndown", "^down$", "m")) }`,
    expected: true,
  },
  {
    name: 'astral-length-and-substring',
    why: 'Query 17.4.3: STRLEN and SUBSTR count characters, not UTF-16 units.',
    report: 'https://github.com/apache/jena/pull/815',
    data: ':a :tag "𝛂𝛃x𝛄" .',
    query: 'SELECT (STRLEN(?t) AS ?n) (SUBSTR(?t, 2, 2) AS ?mid) { :a :tag ?t }',
    expected: [{ n: '4', mid: '"𝛃x"' }],
  },
  {
    name: 'astral-regex-dot',
    why: 'XPath regex: the dot matches one character, whatever its plane.',
    report: 'https://github.com/apache/jena/pull/815',
    data: ':a :tag "𝛂" .',
    query: 'ASK { :a :tag ?t FILTER(REGEX(?t, "^.$")) }',
    expected: true,
  },
  {
    name: 'encode-for-uri-reserved',
    why: 'XPath fn:encode-for-uri leaves only letters, digits and - _ . ~ unescaped.',
    report: 'https://github.com/RDFLib/rdflib/pull/2314',
    query: 'SELECT (ENCODE_FOR_URI("a/b(c)!*\'~") AS ?r) {}',
    expected: [{ r: '"a%2Fb%28c%29%21%2A%27~"' }],
  },
  {
    name: "a replacement has XPath's specials, not JavaScript's",
    query:
      'SELECT (REPLACE("ab", "a", "[$0]") AS ?whole) (REPLACE("ab", "(a)", "$2") AS ?absent) (REPLACE("ab", "a", "$&") AS ?error) {}',
    expected: [{ whole: '"[a]b"', absent: '"b"' }],
  },
  {
    name: 'a pattern that matches the empty string is an error in REPLACE',
    query: 'SELECT (REPLACE("abc", "x*", "-") AS ?r) {}',
    expected: [{}],
  },
  {
    name: 'the x flag keeps spaces in a class, and q makes everything plain',
    query: 'ASK { FILTER(REGEX("a b", "a [ ] b", "x") && REGEX("A.B", "a.b", "qi") && !REGEX("axb", "a.b", "q")) }',
    expected: true,
  },
  {
    name: 'an unknown flag or a malformed pattern is an error',
    query: 'SELECT (REGEX("a", "a", "g") AS ?flag) (REGEX("a", "(") AS ?pattern) {}',
    expected: [{}],
  },
  {
    name: "character classes are XML Schema's",
    query: String.raw`ASK { FILTER(REGEX("é", "^\\w$") && REGEX("٣", "^\\d$") && REGEX("b", "[a-z-[aeiou]]") && !REGEX("e", "[a-z-[aeiou]]")) }`,
    expected: true,
  },
  {
    name: 'SUBSTR counts from 1 even when it starts before the text',
    query: 'SELECT (SUBSTR("𝛂bcd"@en, 0, 3) AS ?r) {}',
    expected: [{ r: '"𝛂b"@en' }],
  },
  {
    name: 'ENCODE_FOR_URI escapes the bytes of UTF-8',
    query: 'SELECT (ENCODE_FOR_URI("é 𝛂%"@fr) AS ?r) {}',
    expected: [{ r: '"%C3%A9%20%F0%9D%9B%82%25"' }],
  },
  {
    name: 'lang-of-every-kind',
    why: 'Query 17.4.2.6: LANG gives the tag, whatever its length, "" for another literal, and an error for the rest.',
    data: ':a :p "ab"@en-GB, ""@zh-Hans, "c"@es-419, "d"@sr-Latn-RS, "e"@ar--rtl, "f", 1, :b .',
    query: 'SELECT (LANG(?o) AS ?tag) (STRLEN(?o) AS ?n) (LANGMATCHES(LANG(?o), "EN") AS ?en) { :a :p ?o }',
    expected: [
      { tag: '"en-gb"', n: '2', en: 'true' },
      { tag: '"zh-hans"', n: '0', en: 'false' },
      { tag: '"es-419"', n: '1', en: 'false' },
      { tag: '"sr-latn-rs"', n: '1', en: 'false' },
      { tag: '"ar"', n: '1', en: 'false' },
      { tag: '""', n: '1', en: 'false' },
      { tag: '""', en: 'false' },
      {},
    ],
  },
]);
