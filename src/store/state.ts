import { DEFAULT_GRAPH, UNBOUND, type Id } from '../terms/ids.js';
import { Dictionary } from './dictionary/dictionary.js';
import type { Roots } from './header.js';
import type { Pages } from './pages/page.js';
import type { QuadSource } from './quad-source.js';
import type { Snapshot, Space } from './snapshot.js';
import { namedSources } from './sources/named-sources.js';
import { QUAD_ORDERS, TRIPLE_ORDERS, type Order } from './sources/orders.js';
import { SelectionSource } from './sources/selection-source.js';
import { EMPTY_GRAPH, NO_NAMED_GRAPHS, TreeSource } from './sources/tree-source.js';
import { mergeSources } from './sources/union-source.js';
import { SpaceReader } from './spaces.js';
import { countRange } from './tree/measure.js';
import type { Root } from './tree/nodes.js';
import { TreeCursor } from './tree/tree-cursor.js';

const MAX_KNOWN_GRAPHS = 1024;
/** So few graphs are always read one by one. */
const FEW_GRAPHS = 4;

/** One state of the database, with the sources and statistics that all its snapshots share. */
export class State {
  readonly terms: Dictionary;
  readonly size: number;
  readonly spaces: Root;
  private readonly namedSize: number;
  private readonly defaultGraph: QuadSource;
  private readonly allNamed: QuadSource;
  private readonly knownGraphs = new Map<Id, QuadSource>();
  private allMerged: QuadSource | undefined;
  private names: Uint32Array | undefined;
  private readonly rootOf = (order: Order): Root => this.roots.quads.orders[order.index];

  constructor(
    readonly pages: Pages,
    readonly roots: Roots,
  ) {
    const defaultSize = this.rootOf(TRIPLE_ORDERS[0])?.rows ?? 0;
    this.namedSize = this.rootOf(QUAD_ORDERS[0])?.rows ?? 0;
    this.size = defaultSize + this.namedSize;
    this.terms = new Dictionary(pages, roots.dictionary);
    this.spaces = roots.spaces;
    this.defaultGraph = defaultSize > 0 ? new TreeSource(pages, this.rootOf, 'triples') : EMPTY_GRAPH;
    this.allNamed = this.namedSize > 0 ? new TreeSource(pages, this.rootOf, 'quads') : NO_NAMED_GRAPHS;
  }

  graph(name: Id): QuadSource {
    if (name === DEFAULT_GRAPH) return this.defaultGraph;
    if (name === UNBOUND || this.namedSize === 0) return EMPTY_GRAPH;
    let graph = this.knownGraphs.get(name);
    if (!graph) {
      if (this.knownGraphs.size === MAX_KNOWN_GRAPHS) this.knownGraphs.clear();
      graph = new TreeSource(this.pages, this.rootOf, name);
      this.knownGraphs.set(name, graph);
    }
    return graph;
  }

  merge(names?: readonly Id[]): QuadSource {
    if (!names) return (this.allMerged ??= mergeSources([this.defaultGraph, this.mergeAllNamed()]));
    const { graphs, oneByOne } = this.choose(names);
    const sources = oneByOne
      ? graphs.map((name) => this.graph(name))
      : [new SelectionSource(this.allNamed, new Set(graphs), 'merged')];
    return mergeSources(names.includes(DEFAULT_GRAPH) ? [this.defaultGraph, ...sources] : sources);
  }

  named(names?: readonly Id[]): QuadSource {
    if (!names) return this.allNamed;
    const { graphs, oneByOne } = this.choose(names);
    if (!oneByOne) return new SelectionSource(this.allNamed, new Set(graphs), 'named');
    return namedSources(graphs.map((name) => [name, this.graph(name)]));
  }

  graphNames(): Uint32Array {
    if (this.names) return this.names;
    const { graphs } = this.roots.quads;
    const names = new Uint32Array(graphs?.rows ?? 0);
    const cursor = new TreeCursor(this.pages, graphs, 0);
    for (let found = cursor.seek([]), at = 0; found; found = cursor.next()) {
      names.set(cursor.columns[0], at);
      at += cursor.end;
    }
    return (this.names = names);
  }

  hasGraph(name: Id): boolean {
    return (
      name === DEFAULT_GRAPH || countRange(this.pages, this.roots.quads.graphs, [name, 0, 0, 0], [name, 1, 0, 0]) > 0
    );
  }

  private mergeAllNamed(): QuadSource {
    if (this.namedSize === 0) return EMPTY_GRAPH;
    const { graphs } = this.roots.quads;
    return graphs?.rows === 1 ? this.graph(graphs.first[0]) : new SelectionSource(this.allNamed, undefined, 'merged');
  }

  /**
   * The named graphs that have quads, and how to read them. One by one, each look-up costs a seek for every graph;
   * picked out of all the quads, it costs the rows of the other graphs.
   */
  private choose(names: readonly Id[]): { graphs: Id[]; oneByOne: boolean } {
    const graphs: Id[] = [];
    let size = 0;
    for (const name of new Set(names)) {
      const quads = name === UNBOUND ? 0 : this.allNamed.count([UNBOUND, UNBOUND, UNBOUND, name]);
      if (quads > 0) graphs.push(name);
      size += quads;
    }
    return { graphs, oneByOne: graphs.length <= FEW_GRAPHS || graphs.length < this.namedSize / size };
  }
}

/** One reader's hold on a state. */
export class StateSnapshot implements Snapshot {
  readonly terms: Dictionary;
  readonly size: number;

  constructor(
    readonly version: State,
    private onRelease: (() => void) | undefined,
    readonly firstUncommittedId: Id = version.roots.dictionary.size,
  ) {
    this.terms = version.terms;
    this.size = version.size;
  }

  graph(name: Id): QuadSource {
    return this.version.graph(name);
  }

  merge(names?: readonly Id[]): QuadSource {
    return this.version.merge(names);
  }

  named(names?: readonly Id[]): QuadSource {
    return this.version.named(names);
  }

  graphNames(): Uint32Array {
    return this.version.graphNames();
  }

  hasGraph(name: Id): boolean {
    return this.version.hasGraph(name);
  }

  space(name: string): Space {
    return new SpaceReader(() => this.version, name);
  }

  release(): void {
    const { onRelease } = this;
    this.onRelease = undefined;
    onRelease?.();
  }
}
