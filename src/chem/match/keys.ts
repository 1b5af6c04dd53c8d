import { DELOCALIZED, DOUBLE } from '../graph/bond-features.js';
import type { Graph } from '../graph/graph.js';
import { perceive } from '../graph/perceive.js';
import { library, type Molecule } from '../library.js';
import { type Comparisons, testsOfFitting } from './atom-test.js';
import { withoutExcludeGroups } from './fragment.js';
import { Matcher } from './matcher.js';
import { planSteps, type Step } from './pattern.js';
import { Screener } from './screen.js';

export const KEY_BITS = 512;
export const KEY_WORDS = KEY_BITS / 32;

interface Key {
  /** Its place in a fingerprint. */
  readonly word: number;
  readonly bit: number;
  readonly graph: Graph;
  readonly steps: readonly Step[];
  readonly screen: readonly number[];
  /** As a fingerprint: the keys that contain it. */
  readonly wholes: Int32Array;
}

const AS_STATED: Comparisons = { charges: 'stated', isotopes: 'stated', radicals: 'stated' };
const matcher = new Matcher();
const screener = new Screener();
const absent = new Int32Array(KEY_WORDS);
let keys: readonly Key[] | undefined;

/** A molecule's fingerprint: the same 16 words as `SSSearcherWithIndex.createIndex`. */
export function fingerprintOf(molecule: Molecule): Int32Array {
  const graph = perceive(withoutExcludeGroups(molecule));
  return findKeys(graph, screener.ofMolecule(graph));
}

/** The score that a similarity search gives. */
export function similarityOf(a: Int32Array, b: Int32Array): number {
  return tanimoto(keyCount(a.map((word, i) => word & b[i])), keyCount(a), keyCount(b));
}

/**
 * The fingerprint of a graph whose screen is known. Most absent keys need no match of their own: the screen rules
 * them out, or they contain a key that was not found.
 */
export function findKeys(graph: Graph, screen: Int32Array): Int32Array {
  const found = new Int32Array(KEY_WORDS);
  absent.fill(0);
  for (const key of (keys ??= compileKeys())) {
    if (absent[key.word] & key.bit) continue;
    if (hasAll(screen, key.screen) && isIn(key, graph)) found[key.word] |= key.bit;
    else for (let word = 0; word < KEY_WORDS; word++) absent[word] |= key.wholes[word];
  }
  return found;
}

function isIn(key: Key, graph: Graph): boolean {
  matcher.start(key.steps, graph);
  return matcher.finish();
}

function hasAll(screen: Int32Array, positions: readonly number[]): boolean {
  for (let i = 0; i < positions.length; i++) if ((screen[positions[i] >> 5] & (1 << positions[i])) === 0) return false;
  return true;
}

function compileKeys(): Key[] {
  const { Molecule, SSSearcherWithIndex } = library();
  const testFor = testsOfFitting(AS_STATED);
  const keyScreener = new Screener();
  const compiled = Array.from(SSSearcherWithIndex.getKeyIDCode(), (idCode, index): Key => {
    const graph = perceive(Molecule.fromIDCode(idCode, false));
    // In a key, unlike in a query, every double bond also stands for a delocalized one.
    graph.bond = graph.bond.map((bond) => (bond & DOUBLE ? bond | DELOCALIZED : bond));
    return {
      word: index >> 5,
      bit: 1 << (31 - (index & 31)),
      graph,
      steps: planSteps(graph, testFor),
      screen: keyScreener.ofPattern(graph),
      wholes: new Int32Array(KEY_WORDS),
    };
  });
  for (const whole of compiled) {
    for (const part of compiled) if (isIn(part, whole.graph)) part.wholes[whole.word] |= whole.bit;
  }
  // First those that rule out the most others.
  return compiled.sort((a, b) => keyCount(b.wholes) - keyCount(a.wholes));
}

export function bitCount(word: number): number {
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function keyCount(fingerprint: Int32Array): number {
  return fingerprint.reduce((count, word) => count + bitCount(word), 0);
}

/** The Tanimoto ratio of fingerprints with `a` and `b` keys, of which they share `common`. Two empty ones score 0. */
export function tanimoto(common: number, a: number, b: number): number {
  return common === 0 ? 0 : common / (a + b - common);
}
