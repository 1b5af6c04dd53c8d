export const NO_EDGE = -1;

/**
 * A molecule without its plain hydrogens, in typed arrays that are reused from one molecule to the next.
 * Bond `b` is the edges `2b` and `2b + 1`, one for each direction, and each atom has a linked list of its edges.
 */
export class Graph {
  atomCount = 0;
  bondCount = 0;
  /** By atom: its number in `atomKinds`. */
  kind = new Int32Array(0);
  firstEdge = new Int32Array(0);
  /** By edge. */
  nextEdge = new Int32Array(0);
  neighbour = new Int32Array(0);
  /** By bond: see `bond-features.ts`. */
  bond = new Int32Array(0);

  /** Starts a molecule with these atoms, whose kinds the caller sets, and room for these bonds. */
  reset(atoms: number, bonds: number): void {
    if (atoms > this.kind.length) {
      this.kind = new Int32Array(2 * atoms);
      this.firstEdge = new Int32Array(2 * atoms);
    }
    if (bonds > this.bond.length) {
      this.bond = new Int32Array(2 * bonds);
      this.nextEdge = new Int32Array(4 * bonds);
      this.neighbour = new Int32Array(4 * bonds);
    }
    this.atomCount = atoms;
    this.bondCount = 0;
    for (let atom = 0; atom < atoms; atom++) this.firstEdge[atom] = NO_EDGE;
  }

  addBond(from: number, to: number, features: number): void {
    const { firstEdge, nextEdge, neighbour } = this;
    const edge = 2 * this.bondCount;
    this.bond[this.bondCount++] = features;
    neighbour[edge] = to;
    nextEdge[edge] = firstEdge[from];
    firstEdge[from] = edge;
    neighbour[edge + 1] = from;
    nextEdge[edge + 1] = firstEdge[to];
    firstEdge[to] = edge + 1;
  }
}
