import { casts } from '../../eval/expressions/library/casts.js';
import type { CallProblem } from '../../functions/procedures/call-site.js';
import type { Spell } from '../../ontology/check/context.js';
import type { Pattern } from '../../syntax/algebra.js';
import { closest } from '../../syntax/spelling.js';
import { walk } from '../../syntax/traverse.js';
import type { Extensions } from '../extensions.js';

/** The functions in expressions that the evaluator would refuse. Those inside SERVICE are the endpoint's to know. */
export function expressionProblems(pattern: Pattern, { functions }: Extensions, spell: Spell): CallProblem[] {
  const problems: CallProblem[] = [];
  walk(pattern, (node) => {
    if (node.type !== 'function' || functions.has(node.iri)) return node.type !== 'service';
    const { iri, args, span } = node;
    if (!casts.has(iri)) {
      const suggestion = closest(spell(iri), [...functions.keys(), ...casts.keys()].map(spell));
      const advice = suggestion ? `Did you mean ${suggestion}?` : 'Check its IRI, or add a plugin that defines it.';
      problems.push({ message: `There is no function ${spell(iri)}. ${advice}`, span, suggestion });
    } else if (args.length !== 1) {
      problems.push({ message: `The cast to ${spell(iri)} takes one argument, not ${args.length}.`, span });
    }
    return true;
  });
  return problems;
}
