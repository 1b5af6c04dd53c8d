import { describe, expect, it } from 'vitest';
import type { SlotExpression } from '../../../src/plan/slot-expression.js';
import type { Extend, Project } from '../../../src/syntax/algebra.js';
import { parse } from '../../../src/syntax/parse.js';
import type { Query } from '../../../src/syntax/request.js';
import { namespaces } from '../../../src/terms/vocabulary.js';
import { meaning, show } from './support.js';

/** Without variables, an expression is the same tree before and after slots are given out. */
function valueOf(text: string): string {
  const query = parse(`BASE <http://example.org/a/b> PREFIX x: <${namespaces.xsd}> SELECT (${text} AS ?r) {}`) as Query;
  const { expression } = (query.pattern as Project).input as Extend;
  return show(meaning(expression as SlotExpression, []));
}

/** Each line is an expression, `→`, and the constant that spells its value, or `error`. */
function examples(topic: string, lines: TemplateStringsArray): void {
  const cases = lines.raw[0]
    .trim()
    .split(/\n\s*/)
    .map((line) => line.split(' → '));
  describe(topic, () => {
    it.each(cases)('%s is %s', (expression, expected) => {
      expect(valueOf(expression)).toBe(expected === 'error' ? expected : valueOf(expected));
    });
  });
}

const table = (lines: TemplateStringsArray) => lines;

examples(
  'numbers',
  table`
  0.1 + 0.2 → 0.3
  9007199254740993 * 9007199254740993 → 81129638414606699710187514626049
  "100"^^x:byte + "100"^^x:byte → 200
  "200"^^x:byte + 1 → error
  6 / 3 → "2"^^x:decimal
  2 / 3 → 0.666666666666666666
  1 / 8000000000000000000000000 → 0.000000000000000000000000125
  1.0 / 0 → error
  -1e0 / 0 → "-INF"^^x:double
  "0.1"^^x:float + 0.2 → "3.0E-1"^^x:float
  "0.1"^^x:float = 0.1 → true
  "0.1"^^x:float = 0.1e0 → false
  "NaN"^^x:double != "NaN"^^x:double → true
  "NaN"^^x:double <= 1 → false
  ROUND(-2.5) → "-2"^^x:decimal
  ROUND(0.49999999999999999999) → "0"^^x:decimal
  ROUND(-0.2e0) → "-0.0E0"^^x:double
  FLOOR(-0.00000000000000000001) → "-1"^^x:decimal
  CEIL(9007199254740992.5) → "9007199254740993"^^x:decimal
`,
);

examples(
  'logic and equality',
  table`
  1/0 || true → true
  1/0 && false → false
  1/0 || false → error
  !"a"@en → error
  2 IN (1/0, 2.0) → true
  2 IN (1/0, 3) → error
  2 NOT IN () → true
  1 = "1" → false
  1 < "1" → error
  "a"^^<t> = "a"^^<t> → true
  "a"^^<t> != "b"^^<t> → error
  "a"^^<t> != "a"@en → true
  "ｚ" < "𝛂" → true
  <<( <s> <p> 1 )>> = <<( <s> <p> 1.0 )>> → true
`,
);

examples(
  'dates and durations',
  table`
  "2020-01-01T00:00:00Z"^^x:dateTime = "2019-12-31T19:00:00.0-05:00"^^x:dateTime → true
  "2020-01-01T00:00:00Z"^^x:dateTime < "2020-01-01T00:00:00.00000000001Z"^^x:dateTime → true
  "2020-01-01T00:00:00Z"^^x:dateTime < "2020-01-01T14:00:00"^^x:dateTime → error
  "2020-01-01T00:00:00Z"^^x:dateTime < "2020-01-01T14:00:01"^^x:dateTime → true
  YEAR("2019-12-31T24:00:00Z"^^x:dateTime) → 2020
  YEAR("-13798000000"^^x:gYear) → -13798000000
  DAY("2020-01-01T00:00:00+14:00"^^x:dateTime) → 1
  HOURS("2020-01-01"^^x:date) → error
  SECONDS("2020-01-01T00:00:07.250Z"^^x:dateTime) → 7.25
  TIMEZONE("2020-01-01T00:00:00-05:30"^^x:dateTime) → "-PT5H30M"^^x:dayTimeDuration
  TZ("2020-01-01T00:00:00-00:30"^^x:dateTime) → "-00:30"
  "P1Y"^^x:duration = "P12M"^^x:yearMonthDuration → true
  "P1M"^^x:duration < "P32D"^^x:duration → true
  "P1M"^^x:duration < "P30D"^^x:duration → error
  "P1M"^^x:duration = "P30D"^^x:duration → false
`,
);

examples(
  'casts',
  table`
  x:integer(" 007\n") → 7
  x:integer("1.0") → error
  x:integer(-1.9) → -1
  x:integer(1e21) → 1000000000000000000000
  x:integer("INF"^^x:double) → error
  x:byte(127.9) → "127"^^x:byte
  x:byte(128) → error
  x:decimal("0.1"^^x:float) → 0.1
  x:decimal(1e-7) → 0.0000001
  x:float(16777217) → "1.6777216E7"^^x:float
  x:double(true) → 1.0E0
  x:boolean("yes") → error
  x:boolean("1"@en) → error
  x:boolean(0.0) → false
  x:string(1.50e0) → "1.5"
  x:string("2019-12-31T24:00:00+00:00"^^x:dateTime) → "2020-01-01T00:00:00Z"
  x:string(1e6) → "1.0E6"
  x:string("1"^^x:boolean) → "true"
  x:date("2020-01-01T23:00:00-05:00"^^x:dateTime) → "2020-01-01-05:00"^^x:date
  x:dateTime("2020-01-01"^^x:date) → "2020-01-01T00:00:00"^^x:dateTime
  x:dateTime("2020-02-30T00:00:00") → error
  x:dayTimeDuration("P1Y1DT25H61.5S"^^x:duration) → "P2DT1H1M1.5S"^^x:dayTimeDuration
`,
);

examples(
  'strings and terms',
  table`
  SUBSTR("12345", 0, 3) → "12"
  SUBSTR("12345", 1.5, 2.6) → "234"
  SUBSTR("12345", 2, -1) → ""
  SUBSTR("𝛂𝛃x"@el, 2) → "𝛃x"@el
  UCASE("straße"@de--ltr) → "STRASSE"@de--ltr
  STRBEFORE("abc"@en, "z") → ""
  STRAFTER("abc"@en, "") → "abc"@en
  CONTAINS("abc", "b"@en) → error
  CONCAT("a"@en, "b"@fr) → "ab"
  CONCAT("a", 1) → error
  LANGMATCHES("en-GB", "EN") → true
  LANGMATCHES("eng", "en") → false
  ENCODE_FOR_URI("𝛂 *") → "%F0%9D%9B%82%20%2A"
  MD5("é") → "66ddcd97cfdeabb2f6fb8a999b4bc76f"
  IRI("../c?d#e") → <http://example.org/c?d#e>
  IRI("a b") → error
  STRLANG("a", "EN") → "a"@en
  STRLANG("a", "not a tag") → error
  STRDT("a", DATATYPE("a"@en)) → error
  STR(BNODE()) → error
  TRIPLE(1, <p>, <o>) → error
`,
);

examples(
  'regular expressions',
  table`
  REGEX("٣", "^\\d$") → true
  REGEX("é", "^[\\w]$") → true
  REGEX("\u00a0", "\\s") → false
  REGEX("\u2028", "^.$") → true
  REGEX("a\n", "a$") → false
  REGEX("a\rb", "^b", "m") → false
  REGEX("e", "[a-z-[aeiou]]") → false
  REGEX("bb", "^[a-z-[aeiou]]{2}$") → true
  REGEX("a-1", "^\\i\\c+$") → true
  REGEX("λ", "\\p{IsGreek}") → true
  REGEX("λ", "[\\P{IsGreek}]") → false
  REGEX("-", "[a\\-z]") → true
  REGEX("a-b", "a\\-b") → true
  REGEX("a b", "a [ ] b", "x") → true
  REGEX("A.C", "a.c", "qi") → true
  REGEX("abc", "a.c", "q") → false
  REGEX("aa0", "(a)\\10") → true
  REGEX("a", "(") → error
  REGEX("a", "[]") → error
  REGEX("a", "a", "g") → error
  REPLACE("abc"@en, "(b)|(z)", "[$0$1$2$3$10]") → "a[bbb0]c"@en
  REPLACE("abc", "b", "$&") → error
  REPLACE("abc", "b", "\\n") → error
  REPLACE("abc", "b", "$&\\", "q") → "a$&\\c"
  REPLACE("abc", "x*", "-") → error
`,
);
