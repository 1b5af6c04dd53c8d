/** Reads the solutions of a SELECT as they arrive. Whatever is malformed throws a plain error that says how. */
import { JsonResults } from './read-json.js';
import type { BlankNodeMaker, ResultParser, TermRow } from './result-parser.js';

/**
 * The rows, with `variables[i]` in place `i`. The text shows its format, JSON or XML, since servers mislabel it.
 * `checkHeld` is told how many characters have come since the last whole row.
 */
export async function* readResults(
  texts: AsyncIterable<string>,
  variables: readonly string[],
  blankNode: BlankNodeMaker,
  checkHeld?: (characters: number) => void,
): AsyncIterable<TermRow[]> {
  let parser: ResultParser | undefined;
  let held = 0;
  for await (const piece of texts) {
    const text = parser ? piece : piece.trimStart();
    if (text === '') continue;
    if (!parser && text[0] !== '{' && text[0] !== '<') {
      throw new Error(`it is neither JSON nor XML, but starts ${JSON.stringify(text.slice(0, 80))}`);
    }
    parser ??= new (text[0] === '{' ? JsonResults : (await import('./read-xml.js')).XmlResults)(variables, blankNode);
    checkHeld?.((held += text.length));
    const rows = parser.write(text);
    if (rows.length === 0) continue;
    held = 0;
    yield rows;
  }
  if (!parser) throw new Error('it is empty');
  parser.end();
}
