/** Oxigraph as a second judge. It shares no code with Tercet, so it also checks the parser and the functions. */
import type { Quad, Term } from '@rdfjs/types';
import oxigraph from 'oxigraph';
import type { Query, Update } from '../../src/syntax/request.js';
import { factory } from '../../src/terms/factory.js';
import { xsd } from '../../src/terms/vocabulary.js';
import { spellQuad } from '../support/rdf.js';
import { answerDifference, type Expected } from './difference.js';
import type { GraphStore } from './evaluator/dataset.js';
import type { Ranked } from './evaluator/modifiers.js';
import { unique } from './evaluator/solutions.js';
import { prologue } from './random/data.js';

const FRACTIONAL = [xsd.decimal, xsd.float, xsd.double].map(({ value }) => value);

/** The term in Tercet's classes, with one spelling for each fractional number. */
function respell<Kind extends Term>(term: Kind): Kind;
function respell(term: Term): Term {
  if (term.termType === 'Quad') {
    const { subject, predicate, object, graph } = term as Quad;
    return factory.quad(respell(subject), respell(predicate), respell(object), respell(graph));
  }
  if (term.termType !== 'Literal' || !FRACTIONAL.includes(term.datatype.value)) return factory.fromTerm(term as never);
  // The precision of a quotient is left to each engine.
  return factory.literal(Number(term.value).toPrecision(6), factory.namedNode(term.datatype.value));
}

const respellRow = <Kind extends Term>(row: ReadonlyMap<string, Kind>) =>
  new Map([...row].map(([name, term]) => [name, respell(term)]));

const respellQuads = (quads: readonly Quad[]) => unique(quads.map(respell), (quad) => spellQuad(quad));

function respellExpected(expected: Expected): Expected {
  if (typeof expected === 'boolean') return expected;
  if (Array.isArray(expected)) return respellQuads(expected);
  const rows = (list: readonly Ranked[]) =>
    list.map(({ solution, rank }) => ({ solution: respellRow(solution), rank }));
  return { all: rows(expected.all), chosen: rows(expected.chosen) };
}

/** WebAssembly objects are freed by hand, or they pile up faster than they are collected. */
const free = (store: oxigraph.Store | undefined) => (store as { free(): void } | undefined)?.free();

export class Peer {
  #store?: oxigraph.Store;
  #holds?: GraphStore;

  /** How Oxigraph's answer, or its data after an update, differs from the expected. */
  difference({ form }: Query | Update, text: string, data: GraphStore, expected: Expected): string | undefined {
    const store = this.#holding(data);
    let actual;
    try {
      if (form === 'update') {
        this.#holds = undefined;
        store.update(`${prologue} ${text}`);
      }
      actual = form === 'update' ? store.match() : store.query(`${prologue} ${text}`);
    } catch (error) {
      // A store that has panicked can be neither used nor freed.
      if (error instanceof WebAssembly.RuntimeError) this.#store = undefined;
      return `It threw: ${(error as Error).message}`;
    }
    if (form === 'select') actual = (actual as Map<string, Term>[]).map((row) => Object.fromEntries(respellRow(row)));
    else if (form !== 'ask') actual = respellQuads(actual as Quad[]);
    return answerDifference(actual, respellExpected(expected));
  }

  close(): void {
    free(this.#store);
  }

  #holding(data: GraphStore): oxigraph.Store {
    if (this.#store && this.#holds === data) return this.#store;
    free(this.#store);
    const store = new oxigraph.Store(data.quads as Iterable<oxigraph.Quad>);
    for (const { termType, value } of data.names)
      if (termType === 'NamedNode') store.update(`CREATE SILENT GRAPH <${value}>`);
    this.#holds = data;
    return (this.#store = store);
  }
}
