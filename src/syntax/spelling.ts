/**
 * How many letters must be added, dropped, changed or swapped with a neighbour to make one word of the other. Past
 * `bound`, it may give any greater number.
 */
function distance(a: string, b: string, bound: number): number {
  const rows: number[][] = [[]];
  for (let j = 0; j <= b.length; j++) rows[0].push(j);
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    if (row.every((edits) => edits > bound)) return Infinity;
  }
  return rows[a.length][b.length];
}

/** The candidate that the word is most likely a slip for, whatever its case, if any is near enough. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bound = Math.min(2, Math.floor(word.length / 3));
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > bound) continue;
    const edits = distance(word.toLowerCase(), candidate.toLowerCase(), bound);
    if (edits <= bound) [best, bound] = [candidate, edits - 1];
  }
  return best;
}
