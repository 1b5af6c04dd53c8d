import { DELOCALIZED, DOUBLE } from '../graph/bond-features.js';
import type { Graph } from '../graph/graph.js';
import { perceive } from '../graph/perceive.js';
import { library, type Molecule } from '../library.js';
import { type Comparisons, fitsInside, sharedTests } from './atom-test.js';
import { withoutExcludeGroups } from './fragment.js';
import { Matcher } from './matcher.js';
import { planSteps, type Step } from './pattern.js';
import { Screener } from './screen.js';

export const KEY_BITS = 512;
export const KEY_WORDS = KEY_BITS / 32;

interface Key {
  readonly steps: readonly Step[];
  readonly screen: readonly number[];
}

const AS_STATED: Comparisons = { charges: 'stated', isotopes: 'stated', radicals: 'stated' };
const matcher = new Matcher();
const screener = new Screener();
let keys: readonly Key[] | undefined;

/** A molecule's fingerprint: the same 16 words as `SSSearcherWithIndex.createIndex`. */
export function fingerprintOf(molecule: Molecule): Int32Array {
  const graph = perceive(withoutExcludeGroups(molecule));
  return findKeys(graph, screener.ofMolecule(graph));
}

/** The fingerprint of a graph whose screen is known. The screen rules out most absent keys without a match. */
export function findKeys(graph: Graph, screen: Int32Array): Int32Array {
  keys ??= compileKeys();
  const fingerprint = new Int32Array(KEY_WORDS);
  for (let key = 0; key < KEY_BITS; key++) {
    if (!hasAll(screen, keys[key].screen)) continue;
    matcher.start(keys[key].steps, graph);
    if (matcher.finish()) fingerprint[key >> 5] |= 1 << (31 - (key & 31));
  }
  return fingerprint;
}

function hasAll(screen: Int32Array, positions: readonly number[]): boolean {
  for (let i = 0; i < positions.length; i++) if ((screen[positions[i] >> 5] & (1 << positions[i])) === 0) return false;
  return true;
}

function compileKeys(): Key[] {
  const { Molecule, SSSearcherWithIndex } = library();
  const testFor = sharedTests((query, target) => fitsInside(query, target, AS_STATED));
  const keyScreener = new Screener();
  return Array.from(SSSearcherWithIndex.getKeyIDCode(), (idCode) => {
    const graph = perceive(Molecule.fromIDCode(idCode, false));
    // In a key, unlike in a query, every double bond also stands for a delocalized one.
    graph.bond = graph.bond.map((bond) => (bond & DOUBLE ? bond | DELOCALIZED : bond));
    return { steps: planSteps(graph, testFor), screen: keyScreener.ofPattern(graph) };
  });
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
