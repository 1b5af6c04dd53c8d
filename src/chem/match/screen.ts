import * as atoms from '../graph/atom-features.js';
import { type AtomKind, atomKinds } from '../graph/atom-kinds.js';
import * as bonds from '../graph/bond-features.js';
import { type Graph, NO_EDGE } from '../graph/graph.js';

/*
 * The screen hashes a graph's paths, rings and branch points into bits. It uses only what a match preserves, so a
 * molecule has every bit of any pattern that it contains. The bits are stored: a change here is a new segment format.
 */

export const SCREEN_BITS = 1024;
export const SCREEN_WORDS = SCREEN_BITS / 32;

const LONGEST_PATH = 6;
const LONGEST_PATH_BETWEEN_BRANCHES = 4;
/** Cages and metal clusters have too many paths to walk. */
const MOST_PATHS = 200_000;
const MOST_BRANCHES = 8;
const UNCERTAIN = 0;
const BASE = 0x01000193;

/** Keeps the sorts of feature apart. */
const [PATH, RING_PATH, AROMATIC_PATH, BRANCHED_PATH, CYCLE, STAR, COUNT, TRAIT] = [1, 2, 3, 4, 5, 6, 7, 8];

const BRANCHED = atoms.atLeast(atoms.NEIGHBOURS, 3);
/** Bits of the low word that a matching atom must have too, and that few enough atoms have. */
const TRAITS = [
  atoms.AROMATIC,
  atoms.atLeast(atoms.RING_BONDS, 1),
  atoms.atLeast(atoms.RING_BONDS, 2),
  atoms.atLeast(atoms.NEIGHBOURS, 4),
  atoms.exactly(atoms.CHARGE_SIGN, 0),
  atoms.exactly(atoms.CHARGE_SIGN, 2),
];

export class Screener {
  readonly bits = new Int32Array(SCREEN_WORDS);
  #graph!: Graph;
  #pathsLeft = 0;
  #start = 0;
  /** By atom. An atom on the current path is hidden by making its label `UNCERTAIN`. */
  #labels = new Int32Array(0);
  #branched = new Uint8Array(0);
  #bondLabels = new Int32Array(0);

  /** The bits of a molecule, good until the next call. */
  ofMolecule(graph: Graph): Int32Array {
    this.#hash(graph);
    return this.#pathsLeft > 0 ? this.bits : this.bits.fill(-1);
  }

  /** The positions of the bits that a molecule needs to contain the pattern. */
  ofPattern(graph: Graph): number[] {
    this.#hash(graph);
    const positions: number[] = [];
    forEachBit(this.bits, (position) => positions.push(position));
    return positions;
  }

  #hash(graph: Graph): void {
    const { atomCount, bondCount } = graph;
    this.#graph = graph;
    this.bits.fill(0);
    this.#pathsLeft = MOST_PATHS;
    if (atomCount > this.#labels.length) {
      this.#labels = new Int32Array(2 * atomCount);
      this.#branched = new Uint8Array(2 * atomCount);
    }
    if (bondCount > this.#bondLabels.length) this.#bondLabels = new Int32Array(2 * bondCount);
    for (let bond = 0; bond < bondCount; bond++) this.#bondLabels[bond] = bondLabel(graph.bond[bond]);
    for (let atom = 0; atom < atomCount; atom++) {
      const kind = atomKinds[graph.kind[atom]];
      this.#labels[atom] = atomLabel(kind);
      this.#branched[atom] = (kind.low & BRANCHED) === BRANCHED ? 1 : 0;
    }
    const counts = new Map<number, number>();
    for (let atom = 0; atom < atomCount; atom++) {
      const label = this.#labels[atom];
      if (label === UNCERTAIN) continue;
      const count = (counts.get(label) ?? 0) + 1;
      counts.set(label, count);
      if (count <= 4 || count % 4 === 0) this.#set(COUNT, label + count);
      this.#hashSurroundings(atom, label);
      this.#start = atom;
      this.#walk(atom, 0, label, label, BASE, label, -1);
    }
  }

  #hashSurroundings(atom: number, label: number): void {
    const { firstEdge, nextEdge, neighbour, kind } = this.#graph;
    const arms: number[] = [];
    for (let edge = firstEdge[atom]; edge !== NO_EDGE; edge = nextEdge[edge]) {
      const [bond, other] = [this.#bondLabels[edge >> 1], this.#labels[neighbour[edge]]];
      if (bond !== UNCERTAIN && other !== UNCERTAIN) arms.push(mix(other + bond));
    }
    const { low, rings } = atomKinds[kind[atom]];
    for (const trait of TRAITS) {
      if ((low & trait) === trait) for (const arm of arms) this.#set(TRAIT, label + arm + trait);
    }
    for (let sizes = rings & atoms.SMALL_RING_SIZES; sizes !== 0; sizes &= sizes - 1) {
      for (const arm of arms) this.#set(TRAIT + (sizes & -sizes), label + arm);
    }
    if (arms.length > MOST_BRANCHES) this.#pathsLeft = 0;
    if (this.#pathsLeft <= 0) return;
    for (let i = 2; i < arms.length; i++) {
      for (let j = 1; j < i; j++) for (let k = 0; k < j; k++) this.#set(STAR, label + arms[i] + arms[j] + arms[k]);
    }
  }

  /**
   * Extends a path of `length` bonds that ends at `atom`. `forward` and `backward` hash it from either end, `sum` in
   * any order, and `shared` has the features that all its bonds have.
   */
  #walk(
    atom: number,
    length: number,
    forward: number,
    backward: number,
    power: number,
    sum: number,
    shared: number,
  ): void {
    if (--this.#pathsLeft <= 0) return;
    const { firstEdge, nextEdge, neighbour, bond } = this.#graph;
    const labels = this.#labels;
    const own = labels[atom];
    labels[atom] = UNCERTAIN;
    for (let edge = firstEdge[atom]; edge !== NO_EDGE; edge = nextEdge[edge]) {
      const next = neighbour[edge];
      const via = this.#bondLabels[edge >> 1];
      if (via === UNCERTAIN) continue;
      if (next === this.#start && length >= 2) this.#set(CYCLE, sum + via);
      const label = labels[next];
      if (label === UNCERTAIN || length === LONGEST_PATH) continue;
      const nextPower = Math.imul(power, BASE);
      const there = (Math.imul(Math.imul(forward, BASE) + via, BASE) + label) | 0;
      const back = (backward + Math.imul(via, power) + Math.imul(label, nextPower)) | 0;
      const common = shared & bond[edge >> 1];
      // Each path is walked from both ends, and counts from one.
      if (there <= back) this.#hashPath(there, length + 1, common, next);
      this.#walk(next, length + 1, there, back, Math.imul(nextPower, BASE), (sum + via + label) | 0, common);
    }
    labels[atom] = own;
  }

  #hashPath(hash: number, length: number, shared: number, end: number): void {
    this.#set(PATH, hash);
    if (shared & bonds.RING_BOND) this.#set(RING_PATH, hash);
    if (shared & bonds.AROMATIC_BOND) this.#set(AROMATIC_PATH, hash);
    if (length <= LONGEST_PATH_BETWEEN_BRANCHES && this.#branched[this.#start] & this.#branched[end]) {
      this.#set(BRANCHED_PATH, hash);
    }
  }

  #set(sort: number, hash: number): void {
    const position = mix(hash + Math.imul(sort, 0x9e3779b9)) & (SCREEN_BITS - 1);
    this.bits[position >> 5] |= 1 << position;
  }
}

export function forEachBit(words: Int32Array, visit: (position: number) => void): void {
  for (let word = 0; word < words.length; word++) {
    for (let bits = words[word]; bits !== 0; bits &= bits - 1) visit(32 * word + lowestBit(bits));
  }
}

export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

function atomLabel({ element, low, list }: AtomKind): number {
  return low & atoms.ANY_ELEMENT || list.length > 0 ? UNCERTAIN : mix(element + 1);
}

/** A query's double bond may lie on a delocalized one, so the two share a label. */
function bondLabel(features: number): number {
  let types = features & bonds.BOND_TYPES;
  if (types & bonds.DELOCALIZED) types = (types & ~bonds.DELOCALIZED) | bonds.DOUBLE;
  return types & (types - 1) ? UNCERTAIN : mix(types << 8);
}

/** MurmurHash3's finalizer. Only 0 gives 0. */
function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return value ^ (value >>> 16);
}
