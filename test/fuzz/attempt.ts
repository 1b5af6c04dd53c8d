import { TercetError } from '../../src/terms/errors.js';
import { Dice } from '../reference/random/dice.js';
import { type Bench, inputFor, targets } from './targets.js';

export type Outcome = 'accepted' | 'refused' | { readonly fault: string };

/** What JavaScript says of a bug, and what a message says when a value was missing from it. */
const SIGNS_OF_A_BUG =
  /The query failed|Cannot (read|set) propert|Cannot (destructure|convert|use 'in')|is not (a function|iterable|defined)|\bundefined\b|\[object |native code|line NaN|call stack size|Invalid (typed )?(array|string) length|URI malformed/;

/** A bug may come wrapped in a `TercetError`. */
function wrapsBug({ cause }: Error): boolean {
  // Node's own errors have a code, as `TextDecoder`'s has for bytes that are not text.
  if (cause instanceof Error && 'code' in cause && !(cause instanceof TercetError)) return false;
  if ([TypeError, RangeError, ReferenceError].some((kind) => cause instanceof kind)) return true;
  return cause instanceof Error && wrapsBug(cause);
}

const isBug = (error: Error) => SIGNS_OF_A_BUG.test(error.message) || wrapsBug(error);

const MOST_CPU_SECONDS = 5;

/** Gives a target the mutant of a seed. */
export async function attempt(name: string, seed: number, bench: Bench): Promise<Outcome> {
  const dice = new Dice(seed);
  const text = inputFor(name, dice);
  const fault = (what: string) => ({ fault: `${JSON.stringify(text).slice(0, 1500)}\n${what.slice(0, 1500)}` });
  const start = process.cpuUsage();
  let outcome: Outcome = 'accepted';
  try {
    await targets[name].use(text, bench, dice);
  } catch (error) {
    // Running out of stack is a limit like any other, if it is reported as one.
    const isClear = error instanceof TercetError && (error.code === 'LIMIT' || !isBug(error));
    if (!isClear)
      return fault(`${String(error)}\n${((error as Error).cause as Error)?.stack ?? (error as Error).stack}`);
    outcome = 'refused';
  }
  const seconds = process.cpuUsage(start).user / 1e6;
  return seconds > MOST_CPU_SECONDS ? fault(`It took ${Math.round(seconds)} s of CPU.`) : outcome;
}
