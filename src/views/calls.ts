import type { Pattern } from '../syntax/algebra.js';
import type { Query } from '../syntax/request.js';
import { SKOLEM_MATCH } from '../syntax/skolem-match.js';
import { nodesOf, rewritePatterns } from '../syntax/traverse.js';
import { findGleenCalls, isGleenCall } from './gleen/find-calls.js';
import { skolemMatch } from './skolem-match.js';
import type { Problem } from './view.js';

/** Makes a query's Skolem terms and GLEEN triples ready to run. The pattern must not be run if `problems` has grown. */
export function withViewCalls(
  { pattern: root, prefixes }: Pick<Query, 'pattern' | 'prefixes'>,
  problems: Problem[],
): Pattern {
  const hasCalls = nodesOf(root).some((node) =>
    node.type === 'bgp' ? node.triples.some(isGleenCall) : node.type === 'call',
  );
  if (!hasCalls) return root;
  return rewritePatterns(findGleenCalls(root, prefixes, problems), (pattern) =>
    pattern.type === 'call' && pattern.callee === SKOLEM_MATCH ? { ...pattern, callee: skolemMatch } : pattern,
  );
}
