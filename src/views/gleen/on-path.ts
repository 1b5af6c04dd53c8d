import { gather, newColumn, type Batches } from '../../eval/batch.js';
import { PathSearch } from '../../eval/paths/path-search.js';
import type { RoutineContext } from '../../eval/routine.js';
import { NO_SLOT } from '../../plan/slots.js';
import { GleenRoutine, type Walk } from './routine.js';

/** `gleen:OnPath`, where no path pattern means the same: its path is a variable, or may match with no arc at all. */
export class OnPath extends GleenRoutine {
  readonly name = 'gleen:OnPath';

  alwaysBinds(): boolean {
    return true;
  }

  protected *walk(
    { rows, origins, targets, backwards, states, graph, memory }: Walk,
    context: RoutineContext,
  ): Batches {
    const search = new PathSearch({ graph: { source: context.graph, slot: NO_SLOT } }, states, graph, memory);
    for (const starts of origins ? [origins] : search.allOrigins()) {
      for (const { length, origins: numbers, nodes } of search.reach(starts, targets, false)) {
        const near = gather(starts, numbers, length);
        const inputs = origins ? gather(rows, numbers, length) : newColumn(length).fill(rows[0]);
        yield { length, columns: backwards ? [nodes, undefined, near, inputs] : [near, undefined, nodes, inputs] };
      }
    }
  }
}
