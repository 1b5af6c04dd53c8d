import type { Quad, Term } from '@rdfjs/types';
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readQuads, scanQuads, type ReadOptions } from '../../../src/io/read.js';
import type { TercetError } from '../../../src/terms/errors.js';
import { factory } from '../../../src/terms/factory.js';
import type { QuadChunk } from '../../../src/terms/numbered-quads.js';
import { seeded } from '../../store/support.js';
import { fileOf, readManifest } from '../../support/manifest.js';
import { spellQuad } from '../../support/rdf.js';
import { describeW3c, w3cPath } from '../../support/shared.js';

const MUTANTS = Number(process.env.SCANNER_MUTANTS ?? 150);

/** The quads in order or the error, and the lines skipped. Unlabelled nodes are numbered as they come. */
async function outcome(reader: typeof scanQuads, parts: string[], options: ReadOptions) {
  const skipped: string[] = [];
  const quads: string[] = [];
  const unlabelled = new Map<string, number>();
  const blank = (label: string) => {
    if (label.startsWith('bn') && !unlabelled.has(label)) unlabelled.set(label, unlabelled.size);
    return `_:${unlabelled.get(label) ?? label}`;
  };
  const terms: Term[] = [factory.defaultGraph()];
  const expand = (chunk: QuadChunk): readonly Quad[] => {
    if (!('numbers' in chunk)) return chunk;
    const numbers = Array.from(chunk.numbers.subarray(0, 4 * chunk.length));
    const used = new Set(numbers);
    chunk.terms.forEach((term, i) => {
      if (!used.has(chunk.firstNumber + i)) skipped.push(`No quad uses ${term.value}`);
      terms[chunk.firstNumber + i] = term;
    });
    return Array.from({ length: chunk.length }, (_, i) =>
      factory.quad(...(numbers.slice(4 * i, 4 * i + 4).map((n) => terms[n]) as Parameters<typeof factory.quad>)),
    );
  };
  const source = (async function* () {
    yield* parts;
  })();
  try {
    const onSkip = ({ message }: TercetError) => skipped.push(message);
    for await (const chunk of reader(source, { ...options, blankNodePrefix: 'b', onSkip })) {
      for (const quad of expand(chunk)) quads.push(spellQuad(quad, blank));
    }
    return { quads, skipped };
  } catch (error) {
    return { error: (error as TercetError).message, skipped };
  }
}

async function expectSame(parts: string[], options: ReadOptions) {
  const expected = await outcome(readQuads, parts, options);
  expect(await outcome(scanQuads, parts, options), parts.join('').slice(0, 3000)).toEqual(expected);
  return expected;
}

const LINES = String.raw`<urn:s> <urn:p> <urn:o> .
_:a.b <urn:p> "tab\t \"q\" \\ \u00e9 \U0001F600" . # comment

<urn:é\u00e9>	<urn:p>	"😀 é"@en-GB.
<urn:s> <urn:p> "1"^^<http://www.w3.org/2001/XMLSchema#integer> .
<urn:s><urn:p>_:c-1.
<urn:s> <urn:p> "x"@ar--rtl .
<urn:s> <urn:p> "" .
`;
const QUADS = `${LINES}<urn:s> <urn:p> "g" <urn:g> .\n_:a <urn:p> _:b _:g .\n`;
const STATEMENTS = String.raw`:s a x:C ; :p 1, -2.5, .5, 1e3, +1.E-2, true, false ; # comment
  x:q "a"@en, "b"^^x:t, "c"^^<rel>, """long "é" ""
line\n""" ; .
[] :p [ :q [ a : ] ; :r x:a.b, x:%41\,b:c ; ], <#f>, <>.
[ :p 5 ] . [ :p :é ] :q _:n.
`;
const TURTLE = `@prefix : <urn:e:> .\n@prefix x: <urn:x:> .\n${STATEMENTS}${LINES}:s :p (1 :o), 'single' {| :q 1 |} .
@prefix x: <urn:y:> .\n${STATEMENTS}BASE <http://other.example/>\n:s :p :o .\n${STATEMENTS}`;
const TRIG = `${TURTLE}:g {\n:s :p :o .\n${STATEMENTS}}\n:s :p :o .\n{ :s :p 1 .\n:s :p 2 .\n:s :p 3 }\n`;
const SAMPLES = { nt: LINES, nq: QUADS, ttl: TURTLE, trig: TRIG, unnamed: TRIG + QUADS };
const PIECES = [
  ...'<>"\'\\.,;:_-+@^#[](){}%  \t\n\n\raeu05é😀\0\ufeff\u1680',
  '"""',
  '\r\n',
  'true',
  ' <urn:g> ',
  '--',
];

describe('the scanner gives what N3.js alone gives', () => {
  describe.each(Object.entries(SAMPLES))('%s', (name, sample) => {
    const options = { format: name === 'unnamed' ? undefined : name, baseIRI: 'http://example.org/a/b' };

    it('for every kind of token, with any line break, whole or in pieces', async () => {
      for (const lineBreak of ['\n', '\r\n', '\r']) {
        const text = sample.replaceAll('\n', lineBreak);
        expect(await expectSame([text], options)).toHaveProperty('quads');
        expect(await expectSame(text.match(/.{1,37}/gsu)!, options)).toHaveProperty('quads');
      }
    });

    it('for a file that is cut short after any line', async () => {
      const lines = sample.split(/(?<=\n)/);
      for (let end = 0; end < lines.length; end++) await expectSame([...lines.slice(0, end), '\n# end\n'], options);
    });

    it('for mutated files', { timeout: 20_000 + 20 * MUTANTS }, async () => {
      const random = seeded(sample.length);
      let valid = 0;
      for (let mutant = 0; mutant < MUTANTS; mutant++) {
        const characters = [...sample];
        for (let edits = 1 + random(2); edits > 0; edits--) {
          characters.splice(random(characters.length), random(3), random(4) ? PIECES[random(PIECES.length)] : '');
        }
        const cut = random(characters.length);
        const parts = [characters.slice(0, cut).join(''), characters.slice(cut).join('')];
        if ((await expectSame(parts, { ...options, lenient: random(2) === 0 })).quads) valid++;
      }
      expect(valid).toBeGreaterThan(MUTANTS / 20);
      expect(valid).toBeLessThan(MUTANTS);
    });
  });

  it('for a file that fills the cache, with long tokens and deep brackets', async () => {
    const statements = Array.from({ length: 6000 }, (_, n) => `:s${n % 900} :p${n % 7} "é${n}", :s${n >> 1} .\n`);
    const deep = `:s :p ${'[ :p '.repeat(300)}"${'long'.repeat(30_000)}"${']'.repeat(300)} .\n`;
    const text = `@prefix : <urn:e:> .\n${statements.join('')}${deep}${statements[0]}`;
    expect((await expectSame([text], { format: 'ttl' })).quads).toHaveLength(12_303);
    expect((await expectSame([text, ':s :p ; .'], { format: 'ttl' })).error).toMatch(/^line 6004, column 7/);
  });
});

it('makes one term for a token that comes again, so the statements above are not all left to N3.js', async () => {
  const count = async (text: string, format: string) => {
    let terms = 0;
    for await (const chunk of scanQuads({ text }, { format, baseIRI: 'urn:b/' })) {
      terms += 'terms' in chunk ? chunk.terms.length : 3 * chunk.length;
    }
    return terms;
  };
  expect(await count(QUADS.repeat(20), 'nq')).toBeLessThan(3 * 9 * 4);
  const turtle = `@prefix : <urn:e:> .\n@prefix x: <urn:x:> .\n${STATEMENTS.repeat(20)}`;
  expect(await count(turtle, 'ttl')).toBeLessThan(3 * 22 * 5);
});

describeW3c('the scanner gives what N3.js alone gives for the W3C suites', () => {
  it.each(['n-triples', 'n-quads', 'turtle', 'trig'])('%s', { timeout: 30_000 }, async (suite) => {
    const manifests = ['rdf11', 'rdf12'].map((version) => w3cPath(`rdf/${version}/rdf-${suite}/manifest.ttl`));
    for (const { action } of readManifest(...manifests)) {
      const file = fileOf(action.value);
      await expectSame([readFileSync(file, 'utf8'), '\n'], { format: extname(file), baseIRI: action.value });
    }
  });
});

describe('a literal that spans many chunks', () => {
  const line = 'x'.repeat(9999) + '\n';
  const parts = ['<urn:s> <urn:p> """', ...Array(30).fill(line), '""" .\n', '<urn:s> <urn:p> 1 .\n'];

  it('is read whole, and so is what follows it', async () => {
    const { quads } = await expectSame(parts, { format: 'ttl' });
    expect(quads).toHaveLength(2);
    expect(quads![0].replaceAll('\\n', '\n')).toContain(`"${line.repeat(30)}"`);
  });

  it('leaves later errors their line', async () => {
    expect((await expectSame([...parts, 'oops .\n'], { format: 'ttl' })).error).toMatch(/\b33\b/);
  });
});
