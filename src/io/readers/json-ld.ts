import type { Quad, Term } from '@rdfjs/types';
import { messageOf, TercetError } from '../../terms/errors.js';
import { TimeSlice } from '../../terms/time-slice.js';
import type { FileInput } from '../file-format.js';
import { countLineBreaks, parseError } from '../parse-error.js';
import { excessOf, excessOfLength, type Excess } from './json-ld-limits.js';
import { JsonLdFailure, parseJsonLd } from './json-ld-parser.js';
import { locateInJson, type JsonPath } from './json-position.js';

/** JSON-LD drops a node whose IRI stays relative. Resolving against this instead lets that be reported. */
const NO_BASE = 'tercet-no-base://none/';

/** An escaped backslash, a surrogate pair, or the half of one that JSON allows and RDF does not. */
const ESCAPES = /\\(?:\\|ud[89ab]..\\ud[c-f]..|(ud[89a-f]..))/gi;

/** The text is held whole, because a context may come after the nodes that it applies to. */
export async function* readJsonLd(input: FileInput): AsyncIterable<Quad[]> {
  let text = '';
  const placeOf = (offset: number): { line: number; column: number } => {
    const before = text.slice(0, offset);
    const column = offset - Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r'));
    return { line: countLineBreaks(before) + 1, column };
  };
  const failAt = (path: JsonPath | undefined, reason: string, cause?: unknown): TercetError => {
    const { offset, expected } = locateInJson(text, path);
    const found = offset < text.length ? JSON.stringify(text.slice(offset, offset + 12)) : 'the end of the file';
    const place = { ...placeOf(offset), cause };
    return input.error(expected ? `Expected ${expected}, but found ${found}` : reason, place);
  };
  const refuse = (excess: Excess | undefined): void => {
    if (!excess) return;
    const place = excess.offset === undefined ? {} : placeOf(excess.offset);
    throw parseError(excess.reason, { ...place, file: input.name }, 'LIMIT');
  };

  for await (const chunk of input.text()) refuse(excessOfLength((text += chunk).length));
  if (text.trim() === '') return;
  refuse(excessOf(text));
  try {
    JSON.parse(text);
  } catch (cause) {
    throw failAt(undefined, messageOf(cause), cause);
  }

  for (const { 1: half, index } of text.matchAll(ESCAPES)) {
    if (half) throw input.error(`\\${half} is half of a surrogate pair, which is not a character`, placeOf(index));
  }

  // The library turns whatever the loader throws into a message.
  let networkError: TercetError | undefined;
  const loadDocument = (url: string): Promise<unknown> =>
    input.loadDocument(url).catch((cause: unknown) => {
      const message = `Cannot load the JSON-LD context ${url}: ${messageOf(cause)}`;
      throw (networkError = cause instanceof TercetError ? cause : new TercetError('NETWORK', message, { cause }));
    });

  const { factory, baseIRI = NO_BASE } = input;
  let count = 0;
  const quads: Quad[] = [];
  const onQuad = (quad: Quad): void => {
    if (baseIRI === NO_BASE) requireAbsolute(quad);
    quads.push(quad);
    count++;
  };
  try {
    const slice = new TimeSlice();
    const steps = parseJsonLd(text, { factory, baseIRI, loadDocument, onQuad });
    while (!(await steps.next()).done) {
      if (!slice.isOver) continue;
      yield quads.splice(0);
      await slice.next();
    }
  } catch (failure) {
    if (!(failure instanceof JsonLdFailure)) throw failure;
    throw networkError ?? failAt(failure.path, failure.message, failure.cause);
  }
  if (count === 0 && !/"@[a-z]+"/.test(text) && text.includes('"')) {
    throw failAt([], 'This is JSON but not JSON-LD: it has no "@context", and none of its keys is an IRI');
  }
  yield quads;
}

function requireAbsolute(term: Term): void {
  if (term.termType === 'Quad') [term.subject, term.predicate, term.object, term.graph].forEach(requireAbsolute);
  else if (term.termType === 'Literal') requireAbsolute(term.datatype);
  else if (term.value.startsWith(NO_BASE)) {
    throw new Error(`The relative IRI <${term.value.slice(NO_BASE.length)}> needs a baseIRI`);
  }
}
