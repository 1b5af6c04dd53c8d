import { groupBy } from '../../common/group-by.js';
import type { Batches } from '../../eval/batch.js';
import { HeldMemory } from '../../eval/held-memory.js';
import { automatonOf, type State } from '../../eval/paths/automaton.js';
import type { Routine, RoutineContext, RoutineInputs } from '../../eval/routine.js';
import type { IdPath } from '../../plan/relation.js';
import type { PropertyPath } from '../../syntax/algebra.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import { parseGleenPath } from './parse-path.js';

/** The first arguments of both calls. */
export const START = 0;
export const PATH = 1;
export const END = 2;

/** Those inputs that have one path and one graph. */
export interface Walk {
  /** Their numbers. */
  readonly rows: Uint32Array;
  /** The end that is bound, or undefined if neither is. */
  readonly origins: Uint32Array | undefined;
  /** The other end, if both are bound. */
  readonly targets: Uint32Array | undefined;
  readonly backwards: boolean;
  readonly states: readonly State[];
  readonly graph: Id;
  readonly memory: HeldMemory;
}

/** What `gleen:OnPath` and `gleen:Subgraph` share. */
export abstract class GleenRoutine implements Routine {
  abstract readonly name: string;
  readonly followsArcs = true;

  /** @param path Undefined if it comes from a variable. */
  constructor(
    readonly path: PropertyPath | undefined,
    private readonly prefixes: Readonly<Record<string, string>>,
  ) {}

  abstract alwaysBinds(index: number): boolean;

  protected abstract walk(walk: Walk, context: RoutineContext): Batches;

  unmetNeed(bound: readonly boolean[]): string | undefined {
    return bound[PATH] ? undefined : 'nothing binds its path';
  }

  reads(index: number): boolean {
    return index <= END;
  }

  estimate(bound: readonly boolean[]): { rows: number; cost: number } {
    return bound[START] || bound[END] ? { rows: 20, cost: 200 } : { rows: 1e6, cost: 1e8 };
  }

  *run({ length, columns, graphs }: RoutineInputs, context: RoutineContext): Batches {
    const texts = columns[PATH] as Uint32Array;
    const groups = groupBy(texts.subarray(0, length).keys(), (row) => `${texts[row]} ${graphs?.[row]}`);
    const backwards = !columns[START] && columns[END] !== undefined;
    const ends = backwards ? [columns[END], undefined] : [columns[START], columns[END]];
    for (const numbers of groups.values()) {
      const rows = Uint32Array.from(numbers);
      const [origins, targets] = ends.map((column) => column && rows.map((row) => column[row]));
      const states = automatonOf(idPath(this.path ?? this.parse(texts[rows[0]], context), context), backwards);
      const memory = new HeldMemory(context.execution);
      try {
        const graph = graphs?.[rows[0]] ?? UNBOUND;
        yield* this.walk({ rows, origins, targets, backwards, states, graph, memory }, context);
      } finally {
        memory.release();
      }
    }
  }

  private parse(text: Id, { execution, span }: RoutineContext): PropertyPath {
    const term = execution.terms.term(text);
    const path =
      term.termType === 'Literal'
        ? parseGleenPath(term.value, this.prefixes)
        : `The path of ${this.name} must be a literal.`;
    if (typeof path === 'string') throw execution.error(path, span);
    return path;
  }
}

/** GLEEN has no inverses and no negated sets. */
function idPath(path: PropertyPath, context: RoutineContext): IdPath {
  if ('paths' in path) return { type: path.type, paths: path.paths.map((part) => idPath(part, context)) };
  if ('path' in path) return { type: path.type as 'oneOrMore', path: idPath(path.path, context) };
  const predicate = context.execution.terms.intern((path as PropertyPath & { type: 'link' }).iri);
  return { type: 'step', source: context.graph, predicate, excluded: [], backwards: false };
}
