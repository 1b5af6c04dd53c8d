import { newColumn, type Batch } from '../../../src/eval/batch.js';
import { Execution, type ExecutionSettings } from '../../../src/eval/execution.js';
import { applyBuiltIn, applyCast } from '../../../src/eval/expressions/apply.js';
import type { SlotExpression } from '../../../src/plan/slot-expression.js';
import type { Snapshot } from '../../../src/store/snapshot.js';
import type { BuiltIn } from '../../../src/syntax/expression.js';
import type { Term } from '../../../src/terms/factory.js';
import { UNBOUND } from '../../../src/terms/ids.js';
import { Kind } from '../../../src/terms/kind.js';
import { toNTriples } from '../../../src/terms/n-triples.js';
import { namespaces } from '../../../src/terms/vocabulary.js';

export type Value = Term | undefined;

/** An execution over no data, so that every term gets a local id. */
export function newExecution(settings: ExecutionSettings = {}): Execution {
  const readFacts = (_ids, count, kinds) => kinds.fill(Kind.None, 0, count);
  const terms = { find: () => UNBOUND, kind: () => Kind.None, value: () => 0, readFacts };
  return new Execution({ terms } as unknown as Snapshot, settings);
}

export const slot = (slot: number): SlotExpression => ({ type: 'slot', slot });
export const constant = (term: Term): SlotExpression => ({ type: 'constant', term });
export const call = (name: BuiltIn, ...args: SlotExpression[]): SlotExpression => ({ type: 'builtIn', name, args });
export const cast = (type: string, arg: SlotExpression): SlotExpression => ({
  type: 'function',
  iri: namespaces.xsd + type,
  args: [arg],
});

export function batchOf(rows: readonly (readonly Value[])[], { terms }: Execution): Batch {
  const columns: Uint32Array[] = [];
  rows.forEach((row, i) =>
    row.forEach((term, slot) => {
      if (term) (columns[slot] ??= newColumn(rows.length))[i] = terms.intern(term);
    }),
  );
  return { length: rows.length, columns };
}

export const show = (value: Value) => (value ? toNTriples(value) : 'error');

export function showIds(ids: Uint32Array, { terms }: Execution): string[] {
  return Array.from(ids, (id) => show(id === UNBOUND ? undefined : terms.term(id)));
}

/** What the library says an expression's value is. */
export function meaning(expression: SlotExpression, row: readonly Value[]): Value {
  if (expression.type === 'constant') return expression.term;
  if (expression.type === 'slot') return row[expression.slot];
  const args = expression.args.map((arg) => meaning(arg, row));
  return expression.type === 'builtIn' ? applyBuiltIn(expression.name, args) : applyCast(expression.iri, args[0]);
}
