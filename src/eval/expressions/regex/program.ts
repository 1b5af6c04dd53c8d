/** A regular expression as instructions for `backtrack.ts`. */
import { TercetError } from '../../../terms/errors.js';
import type { RegexNode, RegexTree, Repeat } from './tree.js';

const MOST_INSTRUCTIONS = 1_000_000;

export type Instruction =
  | { readonly op: 'character' | 'anchor'; readonly test: RegExp; readonly backwards: boolean }
  | Fork
  | { readonly op: 'jump'; to: number }
  /** Notes the position in a register. Group `n` starts at register `2n` and ends at the next. */
  | { readonly op: 'save' | 'clear'; readonly register: number }
  /** These stand around a round of a repeat, which fails if it takes no text. */
  | { readonly op: 'startRound' | 'endRound' }
  /** Its body follows it, and ends in `accept`. */
  | { readonly op: 'look'; readonly negated: boolean; to: number }
  /** Where case is ignored, `twins` matches two characters that count as the same. */
  | { readonly op: 'reference'; readonly group: number; readonly twins?: RegExp; readonly backwards: boolean }
  | { readonly op: 'accept' };

/** Goes on with the next instruction, and failing that at `to`, or the other way round. */
interface Fork {
  readonly op: 'fork';
  readonly jumpsFirst: boolean;
  to: number;
  /** The first of its marks, one for each count of rounds that are still empty. None where more decides the outcome. */
  readonly mark: number | undefined;
}

export interface Program {
  readonly instructions: readonly Instruction[];
  readonly groupCount: number;
  /** How many marks a position needs. With back-references there are none, since what groups hold matters too. */
  readonly markCount: number;
}

interface Place {
  readonly backwards: boolean;
  readonly inLook: boolean;
  /** How many rounds that could be empty it is inside. */
  readonly rounds: number;
}

export function compileProgram({ root, groupNames }: RegexTree): Program {
  const instructions: Instruction[] = [];
  const tests = new Map<RegexNode, RegExp>();
  let markCount = 0;

  function add<Added extends Instruction>(instruction: Added): Added {
    if (instructions.push(instruction) <= MOST_INSTRUCTIONS) return instruction;
    const size = `more than ${MOST_INSTRUCTIONS} parts with its counted repeats written out`;
    throw new TercetError('LIMIT', `A regular expression has ${size}, which is the limit.`);
  }

  function fork(jumpsFirst: boolean, { inLook, rounds }: Place): Fork {
    const mark = inLook ? undefined : markCount;
    if (!inLook) markCount += rounds + 1;
    return add({ op: 'fork', jumpsFirst, to: 0, mark });
  }

  function land(jump: { to: number }): void {
    jump.to = instructions.length;
  }

  function emit(node: RegexNode, place: Place): void {
    const { backwards } = place;
    switch (node.type) {
      case 'character':
      case 'anchor':
        if (!tests.has(node)) tests.set(node, new RegExp(node.source, node.flags + 'y'));
        add({ op: node.type, test: tests.get(node)!, backwards });
        break;
      case 'sequence':
        for (const item of backwards ? node.items.toReversed() : node.items) emit(item, place);
        break;
      case 'choice':
        emitChoice(node.options, place);
        break;
      case 'group':
        add({ op: 'save', register: 2 * node.number + Number(backwards) });
        emit(node.body, place);
        add({ op: 'save', register: 2 * node.number + Number(!backwards) });
        break;
      case 'look': {
        const look = add({ op: 'look', negated: node.negated, to: 0 });
        emit(node.body, { backwards: node.behind, inLook: true, rounds: 0 });
        add({ op: 'accept' });
        land(look);
        break;
      }
      case 'reference':
        groupNames.forEach((name, group) => {
          if (name !== node.group && String(group) !== node.group) return;
          const twins = node.flags.includes('i')
            ? new RegExp(String.raw`^([^])\1$`, node.flags.replace('m', ''))
            : undefined;
          add({ op: 'reference', group, twins, backwards });
        });
        break;
      case 'repeat':
        emitRepeat(node, place);
    }
  }

  function emitChoice(options: readonly RegexNode[], place: Place): void {
    const exits = options.slice(0, -1).map((option) => {
      const next = fork(false, place);
      emit(option, place);
      const exit = add({ op: 'jump', to: 0 });
      land(next);
      return exit;
    });
    emit(options.at(-1)!, place);
    exits.forEach(land);
  }

  function emitRepeat({ body, min, max, lazy, groups }: Repeat, place: Place): void {
    const round = (isChecked: boolean): void => {
      if (isChecked) add({ op: 'startRound' });
      for (let register = 2 * groups[0] + 2; register < 2 * groups[1] + 2; register++) add({ op: 'clear', register });
      emit(body, { ...place, rounds: place.rounds + Number(isChecked) });
      if (isChecked) add({ op: 'endRound' });
    };
    const start = instructions.length;
    for (let done = 0; done < min && (done === 0 || instructions.length > start); done++) round(false);
    const exits: Fork[] = [];
    for (let done = min; done < max; done++) {
      const to = instructions.length;
      exits.push(fork(lazy, place));
      round(body.type !== 'character');
      if (max < Infinity) continue;
      add({ op: 'jump', to });
      break;
    }
    exits.forEach(land);
  }

  emit({ type: 'group', number: 0, body: root }, { backwards: false, inLook: false, rounds: 0 });
  add({ op: 'accept' });
  if (instructions.some(({ op }) => op === 'reference')) markCount = 0;
  return { instructions, groupCount: groupNames.length, markCount };
}
