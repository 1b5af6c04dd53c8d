/** The least and the greatest of one or more values, and whether they never go down. */
export function rangeOf(column: Uint32Array): { least: number; greatest: number; inOrder: boolean } {
  let least = column[0];
  let greatest = least;
  let inOrder = true;
  for (let i = 1; i < column.length; i++) {
    const id = column[i];
    if (id < greatest) inOrder = false;
    else greatest = id;
    if (id < least) least = id;
  }
  return { least, greatest, inOrder };
}
