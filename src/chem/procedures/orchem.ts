import { factory, type Term } from '../../terms/factory.js';
import { FALSE } from '../../terms/values.js';
import { xsd } from '../../terms/vocabulary.js';
import { detectFormat } from '../structure/read.js';
import type { StructureFormat } from '../structure/structure-error.js';
import { prefixes } from '../vocabulary.js';
import { flag, ratio, refuse } from './arguments.js';
import type { Arguments, SearchDefinition } from './search-procedure.js';
import { similaritySearch, substructureSearch } from './searches.js';

const FORMATS = new Map<string, StructureFormat>([
  ['SMILES', 'SMILES'],
  ['MOL', 'molfile'],
  ['SMARTS', 'SMARTS'],
]);

/** The default is SMILES, but a molfile could be nothing else, and is taken as one. */
function formatFinder({ queryType }: Partial<Arguments>): (query: string) => StructureFormat {
  if (!queryType) return (query) => (detectFormat(query) === 'molfile' ? 'molfile' : 'SMILES');
  const format = FORMATS.get(queryType.value) ?? refuse(queryType, 'queryType', '"SMILES", "MOL" or "SMARTS"');
  return () => format;
}

/** Spelt as a query would spell it, so that a constant 1.0 in the result's place matches. */
const decimal = (score: number): Term =>
  factory.literal(Number.isInteger(score) ? score.toFixed(1) : String(score), xsd.decimal);

const similarity: Omit<SearchDefinition, 'iri'> = {
  parameters: { queryType: { optional: true }, cutoff: { default: factory.literal('0.8', xsd.decimal) } },
  configure(args) {
    const formatOf = formatFinder(args);
    const cutoff = ratio(args.cutoff, 'cutoff');
    return (query) => similaritySearch(query, formatOf(query), cutoff);
  },
};

export const orchemSearches: readonly SearchDefinition[] = [
  { ...similarity, iri: `${prefixes.orchem}similaritySearch`, score: decimal },
  { ...similarity, iri: `${prefixes.orchem}similarCompoundSearch` },
  {
    iri: `${prefixes.orchem}substructureSearch`,
    parameters: {
      queryType: { optional: true },
      exact: { default: FALSE },
      tautomers: { default: FALSE },
      strictStereo: { default: FALSE },
    },
    configure(args) {
      const formatOf = formatFinder(args);
      const [exact, tautomers, strictStereo] = ['exact', 'tautomers', 'strictStereo'].map((name) =>
        flag(args[name], name),
      );
      return (query, deadline) =>
        substructureSearch(query, { format: formatOf(query), exact, tautomers, strictStereo, deadline }, false);
    },
  },
];
