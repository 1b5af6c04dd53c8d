import { TercetError } from '../../src/terms/errors.js';
import { smaller } from './random/text.js';
import { type Failure, run, type Trial } from './trial.js';

function* withFewerRequests(trial: Trial): Generator<Trial> {
  const { requests } = trial;
  if (requests.length > 2) yield { ...trial, requests: requests.slice(-1) };
  for (let i = 0; i < requests.length - 1; i++) yield { ...trial, requests: requests.toSpliced(i, 1) };
}

function* withSmallerRequests(trial: Trial): Generator<Trial> {
  for (const [i, request] of trial.requests.entries()) {
    for (const replacement of smaller(request)) yield { ...trial, requests: trial.requests.with(i, replacement) };
  }
}

/** A fault that needs many quads, to fill a batch perhaps, is not worth trying without each one. */
function* withLessData(trial: Trial): Generator<Trial> {
  const { data } = trial;
  for (let size = data.length >> 1; size >= Math.max(1, data.length >> 5); size >>= 1) {
    for (let start = 0; start < data.length; start += size) yield { ...trial, data: data.toSpliced(start, size) };
  }
}

async function firstFailing(trials: Iterable<Trial>, like: Failure, deadline: number): Promise<Failure | undefined> {
  for (const trial of trials) {
    if (performance.now() > deadline) break;
    try {
      const failure = await run(trial);
      if (failure?.kind === like.kind) return failure;
    } catch (error) {
      if (!(error instanceof TercetError && error.code === 'SYNTAX')) throw error;
    }
  }
  return undefined;
}

/** Takes away from a failing trial for as long as it still fails, or until the time is up. */
export async function shrink(failure: Failure, seconds = 20): Promise<Failure> {
  const deadline = performance.now() + seconds * 1000;
  for (let before; before !== failure;) {
    before = failure;
    for (const reductions of [withFewerRequests, withSmallerRequests, withLessData]) {
      for (let next; (next = await firstFailing(reductions(failure.trial), failure, deadline));) failure = next;
    }
  }
  return failure;
}
