/** Items that arrive an array at a time, which costs a promise for each array and not for each item. */
export type Chunks<Item> = Iterable<readonly Item[]> | AsyncIterable<readonly Item[]>;
