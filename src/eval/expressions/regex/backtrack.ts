import { widthAt } from '../../../terms/code-points.js';
import { TercetError } from '../../../terms/errors.js';
import type { Instruction, Program } from './program.js';

/** The text of each group, the whole match first, and where that starts. */
export type Match = readonly (string | undefined)[] & { readonly 0: string; readonly index: number };

/** What long work calls now and then, to be stopped by a throw. */
export interface Watch {
  check(): void;
}

const STEPS_BETWEEN_CHECKS = 1 << 16;

/** For what marks can't bound. A text adds to it by its length. */
const MOST_UNMARKED_STEPS = 1_000_000;
const UNMARKED_STEPS_PER_CHARACTER = 100;

const MOST_MARKS = 2 ** 31;
const MOST_TRAIL_WORDS = 2 ** 26;
const UNSET = -1;

/**
 * Finds the matches that JavaScript's engine would, by backtracking in the same order. It marks each fork that it has
 * tried at a position and never tries it there again, so its time is linear in the text. Marks can't be used in a
 * look-around or with back-references, where it counts its steps instead.
 */
export class Backtracker {
  readonly #program: Program;
  readonly #text: string;
  readonly #unicode: boolean;
  readonly #watch: Watch | void;
  readonly #registers: Int32Array;
  readonly #marks: Uint8Array | undefined;
  /** Threes: a fork's other way as instruction, position and empty rounds, or `~register`, its old value and 0. */
  #trail = new Int32Array(48);
  #trailLength = 0;
  #steps = 0;
  #unmarkedSteps = 0;

  constructor(program: Program, text: string, unicode: boolean, watch: Watch | void) {
    this.#program = program;
    this.#text = text;
    this.#unicode = unicode;
    this.#watch = watch;
    this.#registers = new Int32Array(2 * program.groupCount).fill(UNSET);
    const marks = program.markCount * (text.length + 1);
    this.#marks = marks > 0 && marks <= MOST_MARKS ? new Uint8Array(Math.ceil(marks / 8)) : undefined;
  }

  *matches(): Generator<Match, void> {
    const registers = this.#registers;
    const { groupCount, markCount } = this.#program;
    for (let index = 0; index <= this.#text.length;) {
      if (!this.#run(0, index)) {
        index += this.#widthAt(index);
        continue;
      }
      const groups = Array.from({ length: groupCount }, (_, group) => this.#groupText(group));
      yield Object.assign(groups, { 0: groups[0]!, index });
      const end = registers[1];
      registers.fill(UNSET);
      this.#trailLength = 0;
      // Of the marks that led to this match, and so are no failures, the next search can meet only these.
      for (let mark = end * markCount; this.#marks && mark < (end + 1) * markCount; mark++) {
        this.#marks[mark >>> 3] &= ~(1 << (mark & 7));
      }
      index = end > index ? end : end + this.#widthAt(end);
    }
  }

  /** Whether the instructions from `next` on match at a position. If they don't, the registers are as before. */
  #run(next: number, at: number): boolean {
    const { instructions } = this.#program;
    const base = this.#trailLength;
    let emptyRounds = 0;
    for (;;) {
      if (++this.#steps % STEPS_BETWEEN_CHECKS === 0) this.#watch?.check();
      const instruction = instructions[next++];
      let holds = true;
      switch (instruction.op) {
        case 'character':
        case 'anchor':
        case 'reference': {
          const to =
            instruction.op === 'reference' ? this.#afterReference(instruction, at) : this.#after(instruction, at);
          holds = to >= 0;
          if (to !== at) emptyRounds = 0;
          at = to;
          break;
        }
        case 'fork':
          holds = this.#isUntried(instruction.mark, emptyRounds, at);
          if (holds) this.#push(instruction.jumpsFirst ? next : instruction.to, at, emptyRounds);
          if (instruction.jumpsFirst) next = instruction.to;
          break;
        case 'jump':
          next = instruction.to;
          break;
        case 'save':
        case 'clear':
          this.#push(~instruction.register, this.#registers[instruction.register], 0);
          this.#registers[instruction.register] = instruction.op === 'save' ? at : UNSET;
          break;
        case 'startRound':
          emptyRounds++;
          break;
        case 'endRound':
          holds = emptyRounds === 0;
          break;
        case 'look':
          holds = this.#look(next, at) !== instruction.negated;
          next = instruction.to;
          break;
        case 'accept':
          return true;
      }
      if (holds) continue;
      if (!this.#backToFork(base)) return false;
      next = this.#trail[this.#trailLength];
      at = this.#trail[this.#trailLength + 1];
      emptyRounds = this.#trail[this.#trailLength + 2];
    }
  }

  /** A look-around keeps its groups, but is never backtracked into. */
  #look(body: number, at: number): boolean {
    let kept = this.#trailLength;
    if (!this.#run(body, at)) return false;
    for (let entry = kept; entry < this.#trailLength; entry += 3) {
      if (this.#trail[entry] >= 0) continue;
      this.#trail.copyWithin(kept, entry, entry + 3);
      kept += 3;
    }
    this.#trailLength = kept;
    return true;
  }

  /** The position past a character or an anchor, or -1. */
  #after({ op, test, backwards }: Extract<Instruction, { test: RegExp }>, at: number): number {
    const stepsBack = backwards && op === 'character';
    const start = stepsBack ? at - this.#widthAt(at - 2) : at;
    test.lastIndex = start;
    if (start < 0 || !test.test(this.#text)) return -1;
    return stepsBack ? start : test.lastIndex;
  }

  #afterReference({ group, twins, backwards }: Extract<Instruction, { op: 'reference' }>, at: number): number {
    const text = this.#text;
    const wanted = this.#groupText(group) ?? '';
    const start = backwards ? at - wanted.length : at;
    const end = start + wanted.length;
    if (start < 0 || end > text.length) return -1;
    for (let from = start, to; from < end; from = to) {
      this.#countUnmarked();
      to = from + (twins ? this.#widthAt(from) : 1);
      const isSame = twins
        ? twins.test(wanted.slice(from - start, to - start) + text.slice(from, to))
        : wanted.charCodeAt(from - start) === text.charCodeAt(from);
      if (!isSame) return -1;
    }
    return backwards ? start : end;
  }

  #isUntried(firstMark: number | undefined, emptyRounds: number, at: number): boolean {
    if (firstMark === undefined || this.#marks === undefined) {
      this.#countUnmarked();
      return true;
    }
    const mark = at * this.#program.markCount + firstMark + emptyRounds;
    const before = this.#marks[mark >>> 3];
    return (this.#marks[mark >>> 3] |= 1 << (mark & 7)) !== before;
  }

  #countUnmarked(): void {
    const limit = MOST_UNMARKED_STEPS + UNMARKED_STEPS_PER_CHARACTER * this.#text.length;
    if (++this.#unmarkedSteps > limit) throw tooHard(`backtracks more than ${limit} times`);
    if (this.#unmarkedSteps % STEPS_BETWEEN_CHECKS === 0) this.#watch?.check();
  }

  #push(first: number, second: number, third: number): void {
    if (this.#trailLength === this.#trail.length) {
      if (this.#trailLength >= MOST_TRAIL_WORDS) throw tooHard(`keeps ${this.#trailLength / 3} ways open`);
      const longer = new Int32Array(2 * this.#trailLength);
      longer.set(this.#trail);
      this.#trail = longer;
    }
    this.#trail[this.#trailLength++] = first;
    this.#trail[this.#trailLength++] = second;
    this.#trail[this.#trailLength++] = third;
  }

  /** Restores the registers as far back as the last fork above `base`, and takes that off the trail, if there is one. */
  #backToFork(base: number): boolean {
    while (this.#trailLength > base) {
      const entry = (this.#trailLength -= 3);
      if (this.#trail[entry] >= 0) return true;
      this.#registers[~this.#trail[entry]] = this.#trail[entry + 1];
    }
    return false;
  }

  #groupText(group: number): string | undefined {
    const start = this.#registers[2 * group];
    const end = this.#registers[2 * group + 1];
    return start === UNSET || end === UNSET ? undefined : this.#text.slice(start, end);
  }

  #widthAt(at: number): number {
    return this.#unicode ? widthAt(this.#text, at) : 1;
  }
}

function tooHard(reason: string): TercetError {
  return new TercetError('LIMIT', `A regular expression ${reason} on one text, which is the limit. Simplify it.`);
}
