import type { Pattern } from '../../../src/syntax/algebra.js';
import { type Solution, Undecided } from './solutions.js';

/** Whether a variable occurs anywhere in a piece of algebra. */
function mentions(node: unknown, name: string): boolean {
  if (typeof node !== 'object' || node === null) return node === name;
  if ('termType' in node && node.termType !== 'Variable' && node.termType !== 'Quad') return false;
  return Object.values(node).some((child) => mentions(child, name));
}

function isContested(pattern: Pattern, name: string): boolean {
  switch (pattern.type) {
    case 'extend':
      return pattern.variable === name;
    case 'minus':
      return mentions(pattern.left, name) && mentions(pattern.right, name);
    case 'project':
      return !pattern.variables.includes(name) && mentions(pattern.input, name);
    default:
      return false;
  }
}

/**
 * EXISTS replaces variables by terms. The errata to SPARQL 1.1 list where that has no meaning, or not the one intended:
 * in the target of a BIND, on both sides of MINUS, and in a subquery that does not project the variable.
 */
export function requireDefinedSubstitution(pattern: Pattern, substituted: Solution): void {
  for (const name of substituted.keys()) {
    if (isContested(pattern, name)) throw new Undecided(`substitution into ${pattern.type}`);
  }
}
