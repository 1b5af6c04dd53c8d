/** The server's routes for the page. Their paths are relative, so that a proxy can serve it under a folder. */
import type {
  Finding,
  JsonTerm,
  Notice,
  Outline,
  PlanNode,
  Prefixes,
  RunMessage,
  Vocabulary,
} from '../src/server/workbench/messages.js';

export type * from '../src/server/workbench/messages.js';

/** How templates show terms. */
export interface Look {
  readonly prefixes?: Prefixes;
  readonly highlight?: string;
}

/** A text or, with `view`, the triples of that node of its flow. */
export interface Question {
  readonly text: string;
  readonly view?: number;
}

class ServerError extends Error implements Notice {
  readonly line?: number;
  readonly column?: number;

  constructor({ message, line, column }: Notice) {
    super(message);
    this.line = line;
    this.column = column;
  }
}

/** With no body it is a GET. */
async function send(route: string, body?: object, signal?: AbortSignal): Promise<Response> {
  const headers = { Accept: 'application/json', 'Content-Type': 'application/json' };
  const response = await fetch(`api/${route}`, {
    method: body ? 'POST' : 'GET',
    headers,
    body: JSON.stringify(body),
    signal,
  }).catch((cause: unknown) => {
    signal?.throwIfAborted();
    throw new Error('The server does not answer. Is tercet serve still running?', { cause });
  });
  if (response.ok) return response;
  const { error } = (await response.json().catch(() => ({}))) as { error?: Notice };
  throw new ServerError(error ?? { message: `The server answered ${response.status} ${response.statusText}.` });
}

function route<Body extends object | void, Answer>(
  name: string,
): (body: Body, signal?: AbortSignal) => Promise<Answer> {
  return async (body, signal) => (await send(name, body ?? undefined, signal)).json() as Promise<Answer>;
}

export const getVocabulary = route<void, Vocabulary>('vocabulary');
export const getFindings = route<Question, { findings: Finding[] }>('check');
export const getOutline = route<Question, Outline>('outline');
export const getPlan = route<Question & { analyze: boolean }, PlanNode>('explain');
export const getCells = route<Look & { terms: readonly JsonTerm[] }, { cells: string[] }>('cells');
export const getPage = route<Look & { iri: string }, { iri: string; html: string }>('page');
export const getMore = route<Look & { more: string }, { html: string }>('more');

export async function getDownload(question: Question, format: string, signal: AbortSignal): Promise<Blob> {
  return (await send('download', { ...question, format }, signal)).blob();
}

/** Leaving the loop early closes the connection, which stops the query. */
export async function* run(question: Question, signal: AbortSignal): AsyncIterable<RunMessage> {
  const reader = (await send('run', question, signal)).body!.pipeThrough(new TextDecoderStream()).getReader();
  try {
    let unfinished = '';
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      const lines = piece.value.split('\n');
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop()!;
      for (const line of lines) {
        const message = JSON.parse(line) as RunMessage;
        if (message.error) throw new ServerError(message.error);
        yield message;
      }
    }
  } catch (cause) {
    if (cause instanceof ServerError || signal.aborted) throw cause;
    throw new Error('The answer broke off before its end.', { cause });
  } finally {
    reader.cancel().catch(() => undefined);
  }
}
