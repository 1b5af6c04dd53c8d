import { atomKinds, numberKind, parseKind, spellKind } from './atom-kinds.js';
import type { Graph } from './graph.js';

/*
 * A packed graph is a run of LEB128 numbers: the atom count, the bond count, each atom's kind, then each bond's two
 * atoms and features. Kinds and features are positions in a palette that the graphs of one segment share.
 */

/** Packs graphs one after another. */
export class GraphPacker {
  #bytes = new Uint8Array(1024);
  #length = 0;
  readonly #kinds = new Map<number, number>();
  readonly #bonds = new Map<number, number>();

  get bytes(): Uint8Array {
    return this.#bytes.subarray(0, this.#length);
  }

  /** As text: a line of bond features, then a line for each kind of atom. */
  get palette(): Uint8Array {
    const kinds = Array.from(this.#kinds.keys(), (kind) => spellKind(atomKinds[kind]));
    return new TextEncoder().encode([[...this.#bonds.keys()].join(), ...kinds].join('\n'));
  }

  /** Returns where the graph starts. */
  pack(graph: Graph): number {
    const start = this.#length;
    this.#write(graph.atomCount);
    this.#write(graph.bondCount);
    for (let atom = 0; atom < graph.atomCount; atom++) this.#write(positionIn(this.#kinds, graph.kind[atom]));
    for (let bond = 0; bond < graph.bondCount; bond++) {
      this.#write(graph.neighbour[2 * bond + 1]);
      this.#write(graph.neighbour[2 * bond]);
      this.#write(positionIn(this.#bonds, graph.bond[bond]));
    }
    return start;
  }

  #write(value: number): void {
    if (this.#length + 5 > this.#bytes.length) {
      const larger = new Uint8Array(2 * this.#bytes.length);
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    for (; value >= 0x80; value >>>= 7) this.#bytes[this.#length++] = value | 0x80;
    this.#bytes[this.#length++] = value;
  }
}

function positionIn(palette: Map<number, number>, value: number): number {
  let position = palette.get(value);
  if (position === undefined) palette.set(value, (position = palette.size));
  return position;
}

export class GraphUnpacker {
  readonly #bytes: Uint8Array;
  readonly #kinds: Int32Array;
  readonly #bonds: Int32Array;
  #at = 0;

  constructor(bytes: Uint8Array, palette: Uint8Array) {
    const [bonds, ...kinds] = new TextDecoder().decode(palette).split('\n');
    this.#bytes = bytes;
    this.#bonds = Int32Array.from(bonds.split(','), Number);
    this.#kinds = Int32Array.from(kinds, (kind) => numberKind(parseKind(kind)));
  }

  atomCount(start: number): number {
    this.#at = start;
    return this.#read();
  }

  unpack(start: number, graph: Graph): void {
    const atomCount = this.atomCount(start);
    const bondCount = this.#read();
    graph.reset(atomCount, bondCount);
    const bytes = this.#bytes;
    const bonds = this.#bonds;
    for (let atom = 0; atom < atomCount; atom++) graph.kind[atom] = this.#kinds[this.#read()];
    for (let bond = 0; bond < bondCount; bond++) {
      const at = this.#at;
      // Nearly always, each of the three takes one byte.
      if ((bytes[at] | bytes[at + 1] | bytes[at + 2]) < 0x80) {
        graph.addBond(bytes[at], bytes[at + 1], bonds[bytes[at + 2]]);
        this.#at = at + 3;
      } else {
        graph.addBond(this.#read(), this.#read(), bonds[this.#read()]);
      }
    }
  }

  #read(): number {
    let byte = this.#bytes[this.#at++];
    let value = byte & 0x7f;
    for (let shift = 7; byte >= 0x80; shift += 7) {
      byte = this.#bytes[this.#at++];
      value |= (byte & 0x7f) << shift;
    }
    return value;
  }
}
