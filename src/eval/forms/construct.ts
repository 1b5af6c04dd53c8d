import type { Quad } from '@rdfjs/types';
import type { Dataset } from '../../plan/dataset.js';
import type { Pattern, TriplePattern } from '../../syntax/algebra.js';
import { templateVariables } from '../../syntax/variables.js';
import { DEFAULT_GRAPH } from '../../terms/ids.js';
import { evaluate } from '../evaluate.js';
import type { Execution } from '../execution.js';
import { KeyTable } from '../tables/key-table.js';
import { HeldMemory } from '../held-memory.js';
import type { Chunks } from './chunks.js';
import type { ResultTerms } from './result-terms.js';
import { decodeQuad, Template } from './template.js';

/** The triples that a template makes of a pattern's solutions, each once. */
export function* construct(
  triples: readonly TriplePattern[],
  pattern: Pattern,
  dataset: Dataset,
  execution: Execution,
  terms: ResultTerms,
): Chunks<Quad> {
  const variables = templateVariables(triples);
  const template = new Template(triples, variables, execution.terms);
  const seen = mayRepeat(triples, pattern) ? new KeyTable(3, new HeldMemory(execution)) : undefined;
  for (const batch of evaluate(pattern, variables, dataset, execution)) {
    for (const [s, p, o] of template.instantiate(batch)) {
      // The table numbers triples in the order that it first sees them, so a new one has the next number.
      let next = seen?.size ?? 0;
      const numbers = seen?.add([s, p, o], s.length);
      const quads: Quad[] = [];
      for (let i = 0; i < s.length; i++) {
        if (numbers && numbers[i] !== next) continue;
        next++;
        quads.push(decodeQuad(terms, s[i], p[i], o[i], DEFAULT_GRAPH));
      }
      yield quads;
    }
  }
}

/** A basic pattern's solutions all differ, so one triple that shows all its variables streams in constant memory. */
function mayRepeat(template: readonly TriplePattern[], pattern: Pattern): boolean {
  if (template.length !== 1 || pattern.type !== 'bgp') return true;
  const shown = templateVariables(template);
  return templateVariables(pattern.triples).some((name) => !shown.includes(name));
}
