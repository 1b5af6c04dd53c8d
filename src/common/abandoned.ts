/** Closes the source of a stream that was dropped unfinished, once the stream has been collected. */
export const abandoned = new FinalizationRegistry<{ close(): void }>((source) => source.close());
