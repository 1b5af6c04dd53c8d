import { factsOf, type Facts } from '../../../terms/facts.js';
import { factory, type Term } from '../../../terms/factory.js';
import { isLiteralKind, Kind } from '../../../terms/kind.js';
import { tagOfFraction } from '../../../terms/tag-fraction.js';
import type { Kernel } from './kernel.js';

const MOST_KNOWN_TAGS = 1024;
/** By the fraction that spells them. That of 0 is empty, as `LANG` of any other literal is. */
const knownTags = new Map<number, { term: Term; facts: Facts }>();

function tagOf(fraction: number): { term: Term; facts: Facts } {
  let tag = knownTags.get(fraction);
  if (tag === undefined) {
    const term = factory.literal(tagOfFraction(fraction));
    if (knownTags.size === MOST_KNOWN_TAGS) knownTags.clear();
    knownTags.set(fraction, (tag = { term, facts: factsOf(term) }));
  }
  return tag;
}

export const language: Kernel = ([{ kinds, values }], out, count, exactly) => {
  for (let i = 0; i < count; i++) {
    const hasTag = kinds[i] === Kind.LanguageString;
    const fraction = hasTag ? values[i] - Math.floor(values[i]) : 0;
    if (!isLiteralKind(kinds[i])) out.setError(i);
    else if (hasTag && fraction === 0) exactly(i);
    else {
      const { term, facts } = tagOf(fraction);
      out.setTerm(i, term, facts);
    }
  }
};
