import { isString } from '../common/guards.js';
import {
  boolean,
  checkOptions,
  fieldsOf,
  listOf,
  recordOf,
  usage,
  type Rule,
  type Rules,
} from '../database/arguments/rules.js';

/** What a biologist asks. A name is an IRI, or a local name in `namespace`, with or without `bg:`. */
export interface Question {
  /** Of `contains`, `achieves` and the rest of BioGuide's vocabulary in the data. */
  readonly namespace: string;
  /** The entities that a path must connect. */
  readonly entities: readonly string[];
  readonly strategy?: Strategy;
  readonly preferences?: Preferences;
}

export interface Strategy {
  /** Whether the entities come in the given order, which is the default, or in any. */
  readonly order?: 'given' | 'any';
  /** Whether paths may lead through other entities. By default they have only the chosen ones. */
  readonly navigate?: boolean;
}

export interface Preferences {
  readonly excludedEntities?: readonly string[];
  /** Values of `typeOfRel`: names, or the text of literals. */
  readonly excludedRelationshipKinds?: readonly string[];
  /** Source-entities. */
  readonly excludedSources?: readonly string[];
  /** Values of `typeOfLink`: names, or the text of literals. */
  readonly excludedLinkKinds?: readonly string[];
  /** The least `hasSEReliab`: of all sources, or by the entity that they contain. */
  readonly leastSourceReliability?: number | Readonly<Record<string, number>>;
  /** Also drops the sources that such a minimum applies to and that have no rating. */
  readonly ratedSourcesOnly?: boolean;
  /** The least `hasToolReliab`. A link without one is no tool, and stays. */
  readonly leastToolReliability?: number;
}

/** XPR's strings have no escapes, so one can't hold both kinds of quote. */
const isQuotable = (value: unknown): boolean =>
  isString(value) && value !== '' && !(value.includes('"') && value.includes("'"));

const names = listOf('a list of names, none with both kinds of quote', isQuotable);
const rating: Rule = { expected: 'a number', test: Number.isFinite };
const ratings = recordOf('a number, or an object from entities to numbers', Number.isFinite);

const rules: Rules<Question> = {
  namespace: { expected: 'an IRI', test: isQuotable },
  entities: names,
  strategy: fieldsOf<Strategy>(
    {
      order: { expected: '"given" or "any"', test: (value) => value === 'given' || value === 'any' },
      navigate: boolean,
    },
    'a strategy',
  ),
  preferences: fieldsOf<Preferences>(
    {
      excludedEntities: names,
      excludedRelationshipKinds: names,
      excludedSources: names,
      excludedLinkKinds: names,
      leastSourceReliability: { ...ratings, test: (value) => rating.test(value) || ratings.test(value) },
      ratedSourcesOnly: boolean,
      leastToolReliability: rating,
    },
    'preferences',
  ),
};

/** Each order is an expression of its own, and seven entities have 5,040. */
const MOST_IN_ANY_ORDER = 7;

export function iriOf(name: string, { namespace }: Question): string {
  if (name.startsWith('bg:')) return namespace + name.slice('bg:'.length);
  return name.includes(':') ? name : namespace + name;
}

export function checkQuestion(question: Question): void {
  checkOptions(question, rules, 'a question', 'field');
  const { namespace, entities = [], strategy, preferences } = question;
  if (namespace === undefined) throw usage("A question needs the namespace of BioGuide's vocabulary in the data.");
  if (entities.length === 0) throw usage('A question needs at least one entity.');
  if (strategy?.order === 'any' && entities.length > MOST_IN_ANY_ORDER) {
    throw usage(`At most ${MOST_IN_ANY_ORDER} entities can come in any order: choose fewer, or give their order.`);
  }
  const excluded = (preferences?.excludedEntities ?? []).map((name) => iriOf(name, question));
  entities
    .map((name) => iriOf(name, question))
    .forEach((iri, i, all) => {
      if (all.indexOf(iri) < i) throw usage(`The entity ${entities[i]} is chosen twice.`);
      if (excluded.includes(iri)) throw usage(`The entity ${entities[i]} is both chosen and excluded.`);
    });
}
