/** Outside Node, nothing can end a call from without. */
export function cutOffAfter<Result>(_: number, work: () => Result): { result: Result } | undefined {
  return { result: work() };
}
