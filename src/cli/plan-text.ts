import type { Plan } from '../database/plan.js';
import { Abbreviator, type Prefixes } from '../io/writers/abbreviator.js';
import { namedNode } from '../terms/constructors.js';

/** A string is matched so that what looks like an IRI inside it stays as it is. */
const STRING_OR_IRI = /"(?:\\.|[^"\\])*"|<([^\s<>\\]+)>/g;

/** A plan's tree, with prefixed names. */
export function planText(plan: Plan, prefixes: Prefixes): string {
  const terms = new Abbreviator(prefixes);
  return `${plan.toString()}\n`.replace(STRING_OR_IRI, (whole, iri?: string) =>
    iri === undefined ? whole : terms.spell(namedNode(iri)),
  );
}
