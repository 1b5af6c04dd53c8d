import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Backtracker } from '../../../../src/eval/expressions/regex/backtrack.js';
import { BoundedRegex } from '../../../../src/eval/expressions/regex/bounded-regex.js';
import { compileProgram } from '../../../../src/eval/expressions/regex/program.js';
import { parseRegex } from '../../../../src/eval/expressions/regex/tree.js';
import { longestSafeText } from '../../../../src/eval/expressions/regex/worst-case.js';

const ATOMS = String.raw`a a a b b A . [ab] [^a] \w \s \n \x61 \u{61} \p{Lu} \- \141 \c { ^ $ \b \1 \2 \k<n> é`;
const OPENINGS = ['(', '(', '(?:', '(?:', '(?<n>', '(?=', '(?!', '(?<=', '(?<!'];
const QUANTIFIERS = ['', '', '', '*', '+', '?', '*?', '+?', '??', '{2}', '{0,2}', '{1,}', '{1,2}?'];

function sources(depth) {
  const atom = fc.constantFrom(...ATOMS.split(' '));
  const primary =
    depth === 0
      ? atom
      : fc.oneof(
          atom,
          fc.tuple(fc.constantFrom(...OPENINGS), sources(depth - 1)).map(([open, body]) => `${open}${body})`),
        );
  const piece = fc.tuple(primary, fc.constantFrom(...QUANTIFIERS)).map((parts) => parts.join(''));
  const option = fc.array(piece, { maxLength: 3 }).map((pieces) => pieces.join(''));
  return fc.array(option, { minLength: 1, maxLength: 2 }).map((options) => options.join('|'));
}

function valid(source, flags) {
  try {
    return new RegExp(source, flags + 'g');
  } catch {
    return undefined;
  }
}

const plain = (matches) => Array.from(matches, (match) => [match.index, ...match]);
const backtracked = (regex, text) =>
  plain(new Backtracker(compileProgram(parseRegex(regex)), text, regex.unicode).matches());

describe('the backtracker', () => {
  it('finds the matches and groups that JavaScript does', () => {
    const texts = fc.array(fc.string({ unit: fc.constantFrom(...'aaabbA\n-É'), maxLength: 6 }), { minLength: 4 });
    fc.assert(
      fc.property(sources(2), fc.constantFrom('u', 'iu', '', 'ims'), texts, (source, flags, texts) => {
        const regex = valid(source, flags);
        fc.pre(regex !== undefined);
        for (const text of texts) expect(backtracked(regex, text)).toEqual(plain(text.matchAll(regex)));
      }),
      { seed: 1, numRuns: Number(process.env.REGEX_RUNS ?? 1000) },
    );
  });

  it.each([/./gu, /./g, /(?<=😀)./gu, /(.)\1/giu, /\uD83D\uDE00+/gu, /x*/gu])(
    'steps over surrogate pairs: %s',
    (regex) => {
      const text = 'a😀😀b𐐀𐐨';
      expect(backtracked(regex, text)).toEqual(plain(text.matchAll(regex)));
    },
  );
});

describe("JavaScript's own engine", () => {
  const safeLength = (regex) => longestSafeText(parseRegex(regex).root);

  it.each([/cat|dog/, /^\d+-\d+$/, /^a.*b/, /\s+/, /^https?:.*/])('gets any text for %s', (regex) => {
    expect(safeLength(regex)).toBe(Infinity);
  });

  it.each([/.*cat.*/, /\w+@\w+-org/, /\s+$/])('gets short texts for %s', (regex) => {
    expect(safeLength(regex)).toBeGreaterThan(50);
    expect(safeLength(regex)).toBeLessThan(5000);
  });

  it.each([/^(a+)+$/, /(a|a)*b/, /(a*)*b/, /(?=(a+)+b)/, /(|){40}b/, /a*a*a*a*a*a*a*b/, /^(a+A)+$/i])(
    'gets hardly any for %s',
    (regex) => expect(safeLength(regex)).toBeLessThan(25),
  );
});

describe('a bounded regular expression', () => {
  const nearly = 'a'.repeat(5000) + '!';

  it.each(['^(a+)+$', '(a|aa)+$', '^(\\w+\\s?)*$', '(a*)*b', '(|){40}b'])('answers %s', (source) => {
    expect(new BoundedRegex(source, 'u').test(nearly)).toBe(false);
  });

  it('replaces in a text that is too long for the engine', () => {
    expect(new BoundedRegex('(a+)+!', 'u').replaceAll(`x${nearly}y${nearly}`, '-')).toBe('x-y-');
  });

  it('ends in LIMIT where a back-reference keeps it from being linear', () => {
    expect(() => new BoundedRegex('^(a+)+b\\1', 'u').test(nearly)).toThrow(/backtracks more than/);
  });

  it('can be stopped in the middle of a match', () => {
    let checks = 0;
    const check = () => {
      if (++checks === 3) throw new Error('stopped');
    };
    expect(() => new BoundedRegex('^(a+)+b\\1', 'u').test(nearly, { check })).toThrow('stopped');
  });
});
