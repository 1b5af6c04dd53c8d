/** Which template shows a term: that of its most specific class. */
import type { Term } from '@rdfjs/types';
import { chem, prefixes } from '../../chem/vocabulary.js';
import type { Rows } from '../../eval/forms/answer.js';
import { namedNode } from '../../terms/constructors.js';
import { namespaces, TEMPLATE_NAMESPACE } from '../../terms/vocabulary.js';

export type View = 'item' | 'page';
export type Select = (text: string, bindings?: Record<string, Term>) => Promise<Rows>;

const { rdf, rdfs, owl } = namespaces;
const { chebi } = prefixes;
const OWL_PROPERTIES = 'Object Datatype Annotation Functional InverseFunctional Transitive Symmetric'.split(' ');

const SHIPPED = new Map([
  [`${chebi}Compound`, 'compound.vm'],
  [chem.Compound.value, 'compound.vm'],
  [`${chebi}CompoundProperty`, 'feature.vm'],
  [`${chebi}CompoundRelation`, 'feature.vm'],
  [`${rdfs}Class`, 'class.vm'],
  [`${owl}Class`, 'class.vm'],
  [`${rdf}Property`, 'property.vm'],
  ...OWL_PROPERTIES.map((kind) => [`${owl}${kind}Property`, 'property.vm'] as const),
]);

/** What a resource is by its use, where no type of its own has a template. */
const BY_USE = `SELECT ?type {
  { BIND(<${rdfs}Class> AS ?type) FILTER EXISTS { { [] a ?term } UNION { ?term <${rdfs}subClassOf> [] } } }
  UNION { BIND(<${rdf}Property> AS ?type) FILTER EXISTS { [] ?term [] } }
}`;

/** It remembers what it has read of the classes, and so serves one request. */
export class TemplateChoice {
  readonly #superclasses = new Map<string, Set<string>>();
  #declared: Map<string, string> | undefined;

  constructor(
    private readonly view: View,
    private readonly select: Select,
  ) {}

  async templateFor(term: Term): Promise<string> {
    if (term.termType === 'Literal') return `${this.view}/literal.vm`;
    if (term.termType === 'Quad') return `${this.view}/triple.vm`;
    const declared = await this.#readDeclared();
    const name =
      (await this.#mostSpecific(await this.select('SELECT ?type { ?term a ?type }', { term }), declared)) ??
      (await this.#mostSpecific(await this.select(BY_USE, { term }), declared)) ??
      declared.get(`${owl}Thing`) ??
      declared.get(`${rdfs}Resource`);
    return `${this.view}/${name ?? 'resource.vm'}`;
  }

  async #readDeclared(): Promise<Map<string, string>> {
    if (this.#declared) return this.#declared;
    const rows = await this.select(
      `SELECT * { ?class <${TEMPLATE_NAMESPACE}${this.view}Template> ?name } ORDER BY DESC(?name)`,
    );
    return (this.#declared = new Map(rows.map((row) => [row.class.value, row.name.value])));
  }

  async #mostSpecific(types: Rows, declared: ReadonlyMap<string, string>): Promise<string | undefined> {
    const candidates = new Map<string, Set<string>>();
    for (const { type } of types) {
      for (const each of await this.#classesAbove(type)) {
        if (each === `${owl}Thing` || each === `${rdfs}Resource` || !(declared.has(each) || SHIPPED.has(each)))
          continue;
        candidates.set(each, await this.#classesAbove(namedNode(each)));
      }
    }
    // Classes in a cycle are equivalent, and neither is below the other.
    const lowest = [...candidates]
      .filter(([name, above]) => ![...candidates].some(([other, itsAbove]) => itsAbove.has(name) && !above.has(other)))
      .map(([name]) => name)
      .sort();
    const own = lowest.find((name) => declared.has(name));
    return own === undefined ? SHIPPED.get(lowest[0]) : declared.get(own);
  }

  /** The class itself among them. */
  async #classesAbove(type: Term): Promise<Set<string>> {
    let classes = this.#superclasses.get(type.value);
    if (!classes) {
      const rows = await this.select(`SELECT ?above { ?type <${rdfs}subClassOf>+ ?above }`, { type });
      classes = new Set([type.value, ...rows.map(({ above }) => above.value)]);
      this.#superclasses.set(type.value, classes);
    }
    return classes;
  }
}
