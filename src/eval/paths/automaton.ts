import type { IdPath, PathStep } from '../../plan/relation.js';
import { TercetError } from '../../terms/errors.js';

export interface Move {
  readonly step: PathStep;
  readonly to: number;
}

/** A state of a path's automaton. It starts in state 0, and has no empty moves. */
export interface State {
  readonly accepts: boolean;
  readonly moves: readonly Move[];
}

const START = 0;
const END = 1;

/** A state has the moves of all the optional steps that follow it, so a run of those takes its square. */
const MAX_MOVES = 500_000;

/** The automaton that reads a path from its start or, with `reversed`, from its end. */
export function automatonOf(path: IdPath, reversed: boolean): State[] {
  const moves: Move[][] = [[], []];
  const emptyMoves: number[][] = [[], []];

  function newState(): number {
    emptyMoves.push([]);
    return moves.push([]) - 1;
  }

  /** Thompson's construction. */
  function connect(part: IdPath, from: number, to: number): void {
    if (part.type === 'step') {
      moves[from].push({ step: reversed ? { ...part, backwards: !part.backwards } : part, to });
    } else if ('paths' in part) {
      let at = from;
      (reversed ? part.paths.toReversed() : part.paths).forEach((each, index, { length }) => {
        const next = part.type === 'alternative' || index === length - 1 ? to : newState();
        connect(each, at, next);
        if (part.type === 'sequence') at = next;
      });
    } else {
      const [before, after] = [newState(), newState()];
      connect(part.path, before, after);
      emptyMoves[from].push(before);
      emptyMoves[after].push(to);
      if (part.type !== 'zeroOrOne') emptyMoves[after].push(before);
      if (part.type !== 'oneOrMore') emptyMoves[from].push(to);
    }
  }
  connect(path, START, END);

  // Only the start and the targets of steps remain, each with the moves of all that it reaches by empty ones.
  const numbers = new Map([[START, 0]]);
  const states: State[] = [];
  let moveCount = 0;
  for (const state of numbers.keys()) {
    const reached = new Set([state]);
    for (const each of reached) for (const next of emptyMoves[each]) reached.add(next);
    const own = [...reached].flatMap((each) => moves[each]);
    if ((moveCount += own.length) > MAX_MOVES) {
      const limit = `A path can go on from one step to the next in more than ${MAX_MOVES} ways, which is the limit.`;
      throw new TercetError('LIMIT', `${limit} Write fewer steps with ? or * in a row.`);
    }
    for (const { to } of own) if (!numbers.has(to)) numbers.set(to, numbers.size);
    states.push({ accepts: reached.has(END), moves: own.map(({ step, to }) => ({ step, to: numbers.get(to)! })) });
  }
  return states;
}
