/** Items that arrive an array at a time, which costs a promise for each array and not for each item. */
export type Chunks<Item> = Iterable<readonly Item[]> | AsyncIterable<readonly Item[]>;

const ITEMS_PER_CHUNK = 1000;
/** A slow source's items are passed on at least this often, as long as more keep coming. */
const MILLISECONDS_PER_CHUNK = 250;

export async function* inChunks<Item>(items: AsyncIterable<Item>, onItem?: () => void): AsyncIterable<Item[]> {
  let chunk: Item[] = [];
  let due: number | undefined;
  for await (const item of items) {
    onItem?.();
    due ??= Date.now() + MILLISECONDS_PER_CHUNK;
    if (chunk.push(item) < ITEMS_PER_CHUNK && Date.now() < due) continue;
    yield chunk;
    chunk = [];
    due = undefined;
  }
  if (chunk.length > 0) yield chunk;
}
