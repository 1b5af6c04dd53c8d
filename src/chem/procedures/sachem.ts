import type { Parameter } from '../../functions/procedures/definitions.js';
import { factory, type Term } from '../../terms/factory.js';
import { Kind } from '../../terms/kind.js';
import { integerLiteral, literalOfFacts } from '../../terms/values.js';
import { prefixes } from '../vocabulary.js';
import { number, ratio, refuse } from './arguments.js';
import type { Arguments, SearchDefinition } from './search-procedure.js';
import { similaritySearch, substructureSearch } from './searches.js';

/** By parameter, the modes that are honoured and what each means here. */
const MODES = {
  queryFormat: { UnspecifiedFormat: undefined, SMILES: 'SMILES', MolFile: 'molfile' },
  aromaticityMode: { aromaticityDetect: true },
  tautomerMode: { ignoreTautomers: false, inchiTautomers: true },
  searchMode: { substructureSearch: false, exactSearch: true },
  chargeMode: { defaultChargeAsAny: 'stated', defaultChargeAsZero: 'strict', ignoreCharges: 'ignored' },
  isotopeMode: { ignoreIsotopes: 'ignored', defaultIsotopeAsStandard: 'strict', defaultIsotopeAsAny: 'stated' },
  radicalMode: {
    ignoreSpinMultiplicity: 'ignored',
    defaultSpinMultiplicityAsZero: 'strict',
    defaultSpinMultiplicityAsAny: 'stated',
  },
  stereoMode: { ignoreStereo: false, strictStereo: true },
} as const;

type Modes = typeof MODES;
type Defaults = { readonly [Name in keyof Modes]?: keyof Modes[Name] };

function mode<Name extends keyof Modes>(args: Arguments, name: Name): Modes[Name][keyof Modes[Name]] {
  const term = args[name];
  const honoured = Object.keys(MODES[name]);
  const local =
    honoured.find((each) => term.termType === 'NamedNode' && term.value === prefixes.sachem + each) ??
    refuse(term, name, honoured.map((each) => `sachem:${each}`).join(' or '));
  return MODES[name][local as keyof Modes[Name]];
}

function modeParameters(defaults: Defaults): Record<string, Parameter> {
  const all = {
    queryFormat: 'UnspecifiedFormat',
    aromaticityMode: 'aromaticityDetect',
    tautomerMode: 'ignoreTautomers',
    ...defaults,
  };
  return Object.fromEntries(
    Object.entries(all).map(([name, local]) => [name, { default: factory.namedNode(prefixes.sachem + local) }]),
  );
}

/** Refuses the settings of Sachem's own fingerprints, which have no counterpart in OpenChemLib's. */
export function checkSimilaritySettings({ similarityRadius, aromaticityMode }: Partial<Arguments>): void {
  if (similarityRadius && number(similarityRadius, 'similarityRadius') !== 1)
    refuse(similarityRadius, 'similarityRadius', '1, since these fingerprints have no radius');
  if (aromaticityMode) mode({ aromaticityMode }, 'aromaticityMode');
}

const double = (score: number): Term => literalOfFacts(Kind.Double, score);

const similarity: Omit<SearchDefinition, 'iri'> = {
  parameters: {
    ...modeParameters({}),
    cutoff: { default: double(0.8) },
    similarityRadius: { default: integerLiteral(1) },
  },
  configure(args) {
    checkSimilaritySettings(args);
    if (mode(args, 'tautomerMode'))
      refuse(args.tautomerMode, 'tautomerMode', 'sachem:ignoreTautomers in a similarity search');
    const format = mode(args, 'queryFormat');
    const cutoff = ratio(args.cutoff, 'cutoff');
    return (query) => similaritySearch(query, format, cutoff);
  },
};

function matching(name: string, defaults: Defaults, score?: SearchDefinition['score']): SearchDefinition {
  return {
    iri: prefixes.sachem + name,
    parameters: { ...modeParameters(defaults), internalMatchingLimit: { default: integerLiteral(0) } },
    score,
    configure(args) {
      mode(args, 'aromaticityMode');
      if (number(args.internalMatchingLimit, 'internalMatchingLimit') !== 0)
        refuse(args.internalMatchingLimit, 'internalMatchingLimit', '0 (give the query a timeout instead)');
      const options = {
        format: mode(args, 'queryFormat'),
        exact: mode(args, 'searchMode'),
        tautomers: mode(args, 'tautomerMode'),
        strictStereo: mode(args, 'stereoMode'),
        charges: mode(args, 'chargeMode'),
        isotopes: mode(args, 'isotopeMode'),
        radicals: mode(args, 'radicalMode'),
      };
      return (query, deadline) => substructureSearch(query, { ...options, deadline }, score !== undefined);
    },
  };
}

const substructure: Defaults = {
  searchMode: 'substructureSearch',
  chargeMode: 'defaultChargeAsAny',
  isotopeMode: 'ignoreIsotopes',
  radicalMode: 'ignoreSpinMultiplicity',
  stereoMode: 'ignoreStereo',
};

export const sachemSearches: readonly SearchDefinition[] = [
  { ...similarity, iri: `${prefixes.sachem}similaritySearch`, score: double },
  { ...similarity, iri: `${prefixes.sachem}similarCompoundSearch` },
  matching('substructureSearch', substructure),
  matching('scoredSubstructureSearch', substructure, double),
  matching('exactSearch', {
    searchMode: 'exactSearch',
    chargeMode: 'defaultChargeAsZero',
    isotopeMode: 'defaultIsotopeAsStandard',
    radicalMode: 'defaultSpinMultiplicityAsZero',
    stereoMode: 'strictStereo',
  }),
];
