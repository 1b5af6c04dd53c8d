import type { NamedNode } from '@rdfjs/types';
import type { IdReader } from '../../functions/procedures/unstable.js';
import { parse } from '../../syntax/parse.js';
import { stepsOf } from '../../syntax/paths.js';
import type { Query } from '../../syntax/request.js';
import { walk } from '../../syntax/traverse.js';
import { messageOf, TercetError } from '../../terms/errors.js';
import { chem, prefixes as ownPrefixes } from '../vocabulary.js';
import { Compounds } from './compounds.js';
import type { Work } from './work.js';

export const DEFAULT_PATH = [
  `<${ownPrefixes.chebi}molFile>/<${ownPrefixes.chebi}molFileValue>`,
  '<http://purl.obolibrary.org/obo/chebi/smiles>',
  '<http://schema.org/smiles>',
  '<https://schema.org/smiles>',
  '<http://www.wikidata.org/prop/direct/P233>',
  '<http://www.wikidata.org/prop/direct/P2017>',
  `<${chem.molfile.value}>`,
  `<${chem.smiles.value}>`,
].join('|');

const BARE_IRI = /^(?:https?:\/\/|urn:)[^\s<>|]*$/;

/** The property path from a compound to the literal that is its structure. */
export class StructurePath {
  readonly #pattern: string;
  readonly #prefixes: IdReader['prefixes'];
  readonly #predicates: NamedNode[] = [];

  constructor(path: string, prefixes: IdReader['prefixes']) {
    this.#pattern = `?compound (${BARE_IRI.test(path) ? `<${path}>` : path}\n) ?structure FILTER isLiteral(?structure)`;
    this.#prefixes = prefixes;
    try {
      walk((parse(`SELECT * { ${this.#pattern} }`, { prefixes }) as Query).pattern, (node) => {
        if (node.type === 'path')
          this.#predicates.push(...stepsOf(node.path).flatMap((step) => (step.type === 'link' ? step.iri : [])));
        if (node.type === 'bgp') this.#predicates.push(...node.triples.map(({ predicate }) => predicate as NamedNode));
      });
    } catch (cause) {
      const problem = messageOf(cause).replace(/ \(line \d+, column \d+\)/, '');
      const message = `The structure of chem() must be a property path, not ${JSON.stringify(path)}. ${problem}`;
      throw new TercetError('USAGE', message, { cause });
    }
  }

  /** About how many triples have one of the path's predicates. It reads none of them. */
  countTriples(reader: IdReader): number {
    return this.#predicates.reduce((sum, predicate) => sum + reader.count(predicate), 0);
  }

  *compounds(reader: IdReader): Work<Compounds> {
    const batches: Uint32Array[][] = [];
    for (const columns of reader.solutions(this.#pattern, ['structure', 'compound'], { prefixes: this.#prefixes })) {
      batches.push(columns.map((column) => column.slice()));
      yield;
    }
    return new Compounds(batches);
  }
}
