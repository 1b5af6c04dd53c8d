import type { Dataset } from '../../plan/dataset.js';
import type { WriteTransaction } from '../../store/store.js';
import type { Pattern } from '../../syntax/algebra.js';
import type { Modify } from '../../syntax/request.js';
import { templateVariables } from '../../syntax/variables.js';
import { FIRST_LOCAL_ID, type Id } from '../../terms/ids.js';
import { asTask, inStrides, type Task } from '../batch.js';
import { evaluate } from '../evaluate.js';
import type { Execution } from '../execution.js';
import { Template } from '../forms/template.js';
import { PendingQuads } from './pending-quads.js';
import { checkStorable } from './storable.js';

/** DELETE and INSERT for each solution of `pattern`. All solutions are found first, and all deletions come next. */
export function* modify(
  operation: Modify,
  pattern: Pattern,
  dataset: Dataset,
  execution: Execution,
  transaction: WriteTransaction,
): Task<void> {
  const variables = templateVariables([...operation.delete, ...operation.insert]);
  const [deleteTemplate, insertTemplate] = [operation.delete, operation.insert].map(
    (quads) => new Template(quads, variables, execution.terms),
  );
  const [deletions, insertions] = [new PendingQuads(execution), new PendingQuads(execution)];
  for (const batch of evaluate(pattern, variables, dataset, execution)) {
    yield* deletions.add(deleteTemplate.instantiate(batch));
    yield* insertions.add(insertTemplate.instantiate(batch));
  }

  yield* deletions.writeWith((quads) => asTask(transaction.delete(quads)));
  const storedIds = new Map<Id, Id>();
  const store = (id: Id): Id => {
    if (id < FIRST_LOCAL_ID) return id;
    let stored = storedIds.get(id);
    if (stored === undefined) storedIds.set(id, (stored = transaction.intern(checkStorable(execution.terms.term(id)))));
    return stored;
  };
  yield* insertions.writeWith(function* (quads) {
    yield* inStrides(quads[0].length, (start, end) => {
      for (const column of quads) for (let row = start; row < end; row++) column[row] = store(column[row]);
    });
    yield* asTask(transaction.insert(quads));
  });
}
