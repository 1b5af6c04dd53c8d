/** Runs the editor's text. The answer is a `RunMessage` a line, so that it can carry warnings and a late error. */
import type { Quad, Term } from '@rdfjs/types';
import type { Warning } from '../../database/options.js';
import { REVISION } from '../../database/requests.js';
import type { Row } from '../../eval/forms/select.js';
import { inChunks } from '../../io/chunks.js';
import { jsonTerm } from '../../io/results/json.js';
import { valueIn } from '../../io/results/solutions.js';
import type { Path } from '../../xpr/path.js';
import { readJson } from '../http/body.js';
import { failureOf, HttpError, statusOf } from '../http/errors.js';
import { queryOptions, requireWritable, type Exchange, type Route } from '../http/exchange.js';
import { sendPieces } from '../http/send.js';
import { parseRequestText, pathIn, streamPaths, textOf } from './editor-text.js';
import { flowOf, triplesOf } from './flow.js';
import type { RunMessage } from './messages.js';

export const run: Route = {
  path: '/api/run',
  methods: {
    async POST(exchange) {
      const body = await readJson(exchange);
      await sendPieces(exchange, 'application/x-ndjson', lines(exchange, textOf(body), body.view));
    },
  },
};

const line = (message: RunMessage): string => `${JSON.stringify(message)}\n`;

async function* lines(exchange: Exchange, text: string, view: unknown): AsyncIterable<string> {
  const { signal, options } = exchange;
  const started = performance.now();
  const warnings: Warning[] = [];
  let end: RunMessage;
  try {
    yield* answer(exchange, text, view, (warning) => warnings.push(warning));
    end = { milliseconds: performance.now() - started };
  } catch (thrown) {
    const error: unknown = signal.aborted ? signal.reason : thrown;
    if (statusOf(error) === 500) options.onError?.(error);
    end = { error: failureOf(error) };
  }
  yield warnings.map((warning) => line({ warning })).join('') + line(end);
}

async function* answer(
  exchange: Exchange,
  text: string,
  view: unknown,
  onWarning: (warning: Warning) => void,
): AsyncIterable<string> {
  const { db } = exchange;
  const path = pathIn(text, exchange);
  if (path) {
    yield* rows(streamPaths(path, exchange), stepsOf);
    return;
  }

  const parsed = parseRequestText(exchange, text);
  const options = { ...queryOptions(exchange), onWarning };
  if (parsed.form === 'update') {
    requireWritable(exchange);
    await db.update(text, options);
  } else if (view !== undefined) {
    const station = (await flowOf(parsed, db)).find((_, index) => index > 0 && index === view);
    if (!station) throw new HttpError(400, '"view" must be the index of a view or a graph in the flow of the text.');
    const revised = { ...options, [REVISION]: triplesOf(station, parsed) };
    yield* rows(db.stream<Quad>(text, revised), partsOf);
  } else if (parsed.form === 'select') {
    yield* rows(db.stream<Row>(text, options), (row) => parsed.variables.map((name) => valueIn(row, name)));
  } else if (parsed.form === 'ask') {
    yield line({ boolean: await db.ask(text, options) });
  } else {
    yield* rows(db.stream<Quad>(text, options), partsOf);
  }
}

async function* rows<Item>(
  items: AsyncIterable<Item>,
  termsOf: (item: Item) => (Term | undefined)[],
): AsyncIterable<string> {
  const spell = (term: Term | undefined): string => (term ? jsonTerm(term) : 'null');
  for await (const chunk of inChunks(items)) {
    yield `{"rows":[${chunk.map((item) => `[${termsOf(item).map(spell).join()}]`).join()}]}\n`;
  }
}

function partsOf({ subject, predicate, object }: Quad): Term[] {
  return [subject, predicate, object];
}

function stepsOf({ nodes, arcs }: Path): Term[] {
  return nodes.flatMap((node, i) => (i < arcs.length ? [node, arcs[i]] : [node]));
}
