/** Writes a question as XPR, in which `bg:` is the question's namespace. */
import { usage } from '../database/arguments/rules.js';
import type { Path } from '../xpr/path.js';
import { checkQuestion, iriOf, type Question } from './question.js';

/** The expressions whose acyclic matches are a question's entity paths: one for each order that it allows. */
export function entityExpressions(question: Question): string[] {
  checkQuestion(question);
  const { entities, strategy = {}, preferences = {} } = question;
  const others = (preferences.excludedEntities ?? []).map((name) => isNot(name, question));
  const relationship = ofNoKind('bg:typeOfRel', preferences.excludedRelationshipKinds, question);
  const between = strategy.navigate ? gap(others, relationship) : `/${step(relationship)}/`;
  const orders = strategy.order === 'any' ? permutations(entities) : [entities];
  return orders.map((order) => order.map((name) => step([is(name, question)])).join(between));
}

/**
 * The expression for the source-entity paths that follow an entity path. Each entity becomes a chain of
 * cross-references among its sources, and each relationship a link that achieves it.
 */
export function sourceExpression({ nodes, arcs }: Path, question: Question): string {
  checkQuestion(question);
  const unnamed = nodes.find(({ termType }) => termType !== 'NamedNode');
  if (unnamed) throw usage(`An entity must have an IRI, but a path leads through a ${unnamed.termType}.`);
  const { excludedLinkKinds, leastToolReliability: least } = question.preferences ?? {};
  const link = ofNoKind('bg:typeOfLink', excludedLinkKinds, question);
  if (least !== undefined) link.push(`not(rp(.)/bg:hasToolReliab/text()<${number(least)})`);
  const reference = [`${is('crossRef', question)} or ${is('internal', question)}`, ...link];

  const sources = nodes.map(({ value }) => sourceOf(value, question));
  if (arcs.length === 0) return step(sources[0]);
  const chains = sources.map((source, i) => {
    const achieves = arcs[i] && `rp(.)/bg:achieves/${step([is(arcs[i].predicate.value, question)])}`;
    return gap(source, reference) + step(achieves ? ['arc(.)', achieves, ...link] : ['node(.)', ...source]);
  });
  return [step(sources[0]), ...chains].join('\n');
}

/** What a source-entity must satisfy to stand for an entity. */
function sourceOf(entity: string, question: Question): string[] {
  const { excludedSources = [], leastSourceReliability: minima = {}, ratedSourcesOnly } = question.preferences ?? {};
  const least =
    typeof minima === 'number'
      ? minima
      : Object.entries(minima).find(([name]) => iriOf(name, question) === entity)?.[1];
  const conditions = [
    `bg:contains/${step([is(entity, question)])}`,
    ...excludedSources.map((name) => isNot(name, question)),
  ];
  if (least === undefined) return conditions;
  const rating = 'bg:hasSEReliab/text()';
  return [...conditions, ratedSourcesOnly ? `${rating}>=${number(least)}` : `not(${rating}<${number(least)})`];
}

function ofNoKind(property: string, kinds: readonly string[] = [], question: Question): string[] {
  return kinds.flatMap((kind) => [
    `not(rp(.)/${property}/${step([is(kind, question)])})`,
    `not(rp(.)/${property}/${quote(kind)})`,
  ]);
}

/** Brackets of its own for each condition, since there are no parentheses to keep an `or` apart. */
const step = (conditions: readonly string[]): string => `*${conditions.map((each) => `[${each}]`).join('')}`;
const gap = (nodes: readonly string[], arcs: readonly string[]): string => `//[${step(nodes)};${step(arcs)}]`;
const is = (name: string, question: Question): string => `uri(.)=${resource(name, question)}`;
const isNot = (name: string, question: Question): string => `uri(.)!=${resource(name, question)}`;
const quote = (text: string): string => (text.includes('"') ? `'${text}'` : `"${text}"`);

/** XPR's numbers have no exponent. */
const number = (value: number): string => (String(value).includes('e') ? `number("${value}")` : String(value));

function resource(name: string, question: Question): string {
  const iri = iriOf(name, question);
  const local = iri.startsWith(question.namespace) && iri.slice(question.namespace.length);
  return local && !local.startsWith('//') ? `exp(${quote(`bg:${local}`)})` : quote(iri);
}

function permutations<Item>(items: readonly Item[]): Item[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((first, i) => permutations(items.toSpliced(i, 1)).map((rest) => [first, ...rest]));
}
