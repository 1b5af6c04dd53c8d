/** In characters. A parser takes some milliseconds over so many. */
const PIECE_LENGTH = 1 << 17;

/** Cuts a long text after some of its `mark`s, so that a file on one line does not hold up the event loop. */
export function* piecesOf(text: string, mark: string): Iterable<string> {
  for (let start = 0, end; start < text.length; start = end) {
    end = text.indexOf(mark, start + PIECE_LENGTH) + 1 || text.length;
    yield text.slice(start, end);
  }
}

export async function* inPieces(texts: AsyncIterable<string>, mark: string): AsyncIterable<string> {
  for await (const text of texts) yield* piecesOf(text, mark);
}
