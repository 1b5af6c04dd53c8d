/** Long work that yields every few milliseconds, so that whoever runs it can pause it or give it up. */
export type Steps<Result = void> = Generator<void, Result, void>;

/** How many rows a tight loop over typed arrays gets through in one step. */
export const ROWS_PER_STEP = 1 << 17;

/** Runs steps to their end, with no pause. */
export function atOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Goes through `length` rows a step at a time. The hot loop stays a plain function. */
export function* overRows(length: number, work: (from: number, to: number) => void): Steps {
  for (let from = 0; from < length; from += ROWS_PER_STEP) {
    work(from, Math.min(from + ROWS_PER_STEP, length));
    if (length > ROWS_PER_STEP) yield;
  }
}

/** `flatMap`, where each item takes steps. */
export function* flatMapInSteps<Item, Result>(
  items: Iterable<Item>,
  map: (item: Item) => Steps<Result | readonly Result[]>,
): Steps<Result[]> {
  const results: (Result | readonly Result[])[] = [];
  for (const item of items) results.push(yield* map(item));
  return results.flatMap((result) => result);
}

/**
 * Replaces the parts of a tree in steps, through a traversal that can't pause. That runs twice: first to list the parts,
 * and then to put in what their steps gave.
 */
export function* replaceInSteps<Node>(
  traverse: (replace: (part: Node, steps: Steps<Node>) => Node) => Node,
): Steps<Node> {
  const pending: Steps<Node>[] = [];
  traverse((part, steps) => (pending.push(steps), part));
  const replacements = (yield* flatMapInSteps(pending, (steps) => steps)).reverse();
  return traverse(() => replacements.pop() as Node);
}
