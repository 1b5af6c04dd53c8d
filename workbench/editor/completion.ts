import {
  insertCompletionText,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import type { Name, Prefixes, Vocabulary } from '../api.js';
import { expand, prefixedName } from '../terms.js';
import { afterBrackets, positionAfter } from './position.js';
import { declaredPrefixes, tokensOf, type Token } from './tokens.js';
import { BUILT_INS, EXTENSIONS, KEYWORDS, WELL_KNOWN_PREFIXES } from './words.js';

const WORD = /[?$][\p{L}\p{N}_]*|<[\p{L}][^\s<>"{}|^`]*|(?:[\p{L}:][\p{L}\p{N}_:-]*)?/u;
const NAME = /^[\p{L}:][\p{L}\p{N}_:-]*$/u;
const TAKES_CLASS = /^a$|[:#](type|subClassOf|domain|range|equivalentClass|disjointWith)>?$/;

const WORDS: readonly Completion[] = [
  ...[...KEYWORDS, ...EXTENSIONS].map((label) => ({ label, type: 'keyword' })),
  ...BUILT_INS.map((label) => ({ label, type: 'function' })),
];

export function complete(context: CompletionContext, vocabulary: Vocabulary): CompletionResult | null {
  const word = context.matchBefore(WORD)!;
  if (word.text === '' && !context.explicit) return null;
  const tokens = tokensOf(context.state.doc.toString());
  const before = tokens.filter(({ from }) => from < word.from);
  const last = before.at(-1);
  // Inside a string, a comment or a whole IRI.
  if (last && last.from + last.text.length > word.from) return null;

  const after = tokens.filter(({ from }) => from >= context.pos);
  if (/^[?$]/.test(word.text)) return { from: word.from, options: variables([...before, ...after]) };
  return { from: word.from, options: optionsBetween(before, after, vocabulary), validFor: NAME };
}

function variables(tokens: readonly Token[]): Completion[] {
  const names = new Set(tokens.filter(({ kind }) => kind === 'variable').map(({ text }) => text));
  return [...names].map((label) => ({ label, type: 'variable' }));
}

function optionsBetween(before: readonly Token[], after: readonly Token[], vocabulary: Vocabulary): Completion[] {
  const prefixes = { ...vocabulary.prefixes, ...declaredPrefixes(before) };
  const known = { ...WELL_KNOWN_PREFIXES, ...prefixes };
  const previous = before.at(-1)?.text.toUpperCase() ?? '';
  if (previous === 'PREFIX') {
    return Object.entries(known).map(([prefix, iri]) => ({ label: `${prefix}: <${iri}>`, type: 'namespace' }));
  }

  const declaring = (label: string): Completion['apply'] => declaringIfNew(label, prefixes, known);
  const offer = (names: readonly Name[], type: string, boost = 0): Completion[] =>
    names.map(({ iri, note }) => {
      const label = prefixedName(iri, prefixes) ?? prefixedName(iri, known) ?? `<${iri}>`;
      return { label, type, boost, detail: note, apply: declaring(label) };
    });
  const namespaces = Object.entries(known).map(([prefix, detail]) => {
    return { label: `${prefix}:`, type: 'namespace', boost: 2, detail, apply: declaring(`${prefix}:`) };
  });

  const { classes, properties, procedures, functions, graphs } = vocabulary;
  const procedureAt = (name = ''): Vocabulary['procedures'][number] | undefined => {
    const wanted = expand(name, prefixes);
    return procedures.find(({ iri }) => iri === wanted);
  };
  const { role, predicate = '', owner } = positionAfter(before);
  if (role === 'predicate') {
    const parameters = procedureAt(owner)?.parameters ?? [];
    if (parameters.length > 0) return offer(parameters, 'parameter');
    const results = procedureAt(afterBrackets(after)?.text)?.results ?? [];
    if (results.length > 0) return offer(results, 'parameter');
    const anyResults = new Map(procedures.flatMap((each) => each.results).map((name) => [name.iri, name]));
    return [
      { label: 'a', type: 'keyword' },
      ...offer(properties, 'property'),
      ...offer(procedures, 'procedure'),
      ...offer([...anyResults.values()], 'parameter', -1),
      ...namespaces,
    ];
  }
  if (role === 'object' && TAKES_CLASS.test(predicate)) return [...offer(classes, 'class'), ...namespaces];
  if (/^(FROM|NAMEDV?|GRAPH|USING|WITH)$/.test(previous)) return [...offer(graphs, 'graph', 3), ...WORDS];
  const names = [...offer(classes, 'class', -2), ...offer(properties, 'property', -2)];
  return [...WORDS, ...offer(functions, 'function'), ...names, ...namespaces];
}

/** Writes the name, and at the top of the text the declaration of its prefix if that is not in force. */
function declaringIfNew(label: string, inForce: Prefixes, known: Prefixes): Completion['apply'] {
  const prefix = label.slice(0, label.indexOf(':'));
  if (label.startsWith('<') || Object.hasOwn(inForce, prefix)) return undefined;
  return (view, _completion, from, to) => {
    const declaration = { changes: { from: 0, insert: `PREFIX ${prefix}: <${known[prefix]}>\n` }, sequential: true };
    view.dispatch(insertCompletionText(view.state, label, from, to), declaration);
  };
}
