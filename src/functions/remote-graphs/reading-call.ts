import type { Batches } from '../../eval/batch.js';
import type { Routine, RoutineContext, RoutineInputs } from '../../eval/routine.js';
import type { QuadSource } from '../../store/quad-source.js';
import { mergeSources } from '../../store/sources/union-source.js';
import type { EndpointGraph } from './endpoint-graph.js';

/**
 * A routine whose active graph is at endpoints. Most never read it. One that does can't wait for a request, so it is
 * stopped there, and run again on a copy.
 */
export function withCopiesOnDemand(routine: Routine, graphs: readonly EndpointGraph[]): Routine {
  for (const graph of graphs) graph.addReader();

  function* run(inputs: RoutineInputs, context: RoutineContext): Batches {
    if (graphs.some(({ copy }) => !copy)) {
      let hasRead = false;
      let hasAnswered = false;
      const stop = (): never => {
        hasRead = true;
        throw new Error('The graph is at an endpoint.');
      };
      try {
        for (const rows of routine.run(inputs, reading(new Proxy({} as QuadSource, { get: stop }), context))) {
          if (hasRead) break;
          hasAnswered ||= rows.length > 0;
          yield rows;
        }
      } catch (error) {
        if (!hasRead) throw error;
      }
      if (!hasRead) return;
      if (hasAnswered) {
        const message = `${routine.name} can't read <${graphs[0].name.value}>, which is at an endpoint`;
        throw context.execution.error(`${message}: construct the part that it needs as a view`, context.span);
      }
    }
    const sources = [context.graph];
    for (const graph of graphs) sources.push(yield* graph.makeCopy(routine.name));
    yield* routine.run(inputs, reading(mergeSources(sources), context));
  }

  return {
    name: routine.name,
    unmetNeed: (bound) => routine.unmetNeed(bound),
    reads: (index) => routine.reads(index),
    alwaysBinds: (index) => routine.alwaysBinds(index),
    estimate: (bound) => routine.estimate(bound),
    run,
  };
}

function reading(graph: QuadSource, context: RoutineContext): RoutineContext {
  const { dataset } = context;
  return {
    ...context,
    graph,
    dataset: {
      defaultGraph: dataset.defaultGraph === context.graph ? graph : dataset.defaultGraph,
      namedGraph: (name) => dataset.namedGraph(name),
      namedGraphs: () => dataset.namedGraphs(),
      graphNames: () => dataset.graphNames(),
    },
  };
}
