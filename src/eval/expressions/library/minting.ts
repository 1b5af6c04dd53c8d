import { factory, type Term } from '../../../terms/factory.js';
import { skolemIri } from '../../../terms/skolem.js';
import { isString } from '../../../terms/values.js';
import { fillReplacement } from '../../../syntax/replacement.js';
import { regexOf } from '../regex/regex.js';
import type { Operations } from './operation.js';
import { lexicalForm } from './terms.js';

/** The functions with which views make up names. */
export const mintingFunctions = {
  skolem: (name, ...args) =>
    name.termType === 'NamedNode' || isString(name) ? skolemIri(name.value, args) : undefined,
  strsubst(subject, pattern, replacement, ...variables) {
    const text = lexicalForm(subject);
    if (text === undefined || !isString(pattern) || !isString(replacement)) return undefined;
    const match = regexOf(pattern.value, '')?.matcher.exec(text, this);
    const filled = match ? fillReplacement(replacement.value, match, (name) => valueOf(name, variables)) : undefined;
    return filled === undefined ? undefined : factory.literal(filled);
  },
} satisfies Operations;

/** @param variables Names and values, by turns. */
function valueOf(name: string, variables: readonly Term[]): string | undefined {
  const at = variables.findIndex(({ value }, index) => index % 2 === 0 && value === name);
  return at < 0 ? undefined : lexicalForm(variables[at + 1]);
}
