import type { Batch, Batches } from '../../eval/batch.js';
import { evaluate } from '../../eval/evaluate.js';
import type { Routine, RoutineContext, RoutineInputs } from '../../eval/routine.js';
import type { GivenGraph } from '../../plan/given-graph.js';
import type { Call, Pattern } from '../../syntax/algebra.js';
import { writePattern } from '../../syntax/write/writer.js';
import { factory } from '../../terms/factory.js';
import { RequestError } from '../http/request.js';
import { bytesOf, gathered } from '../service/gathered.js';
import { Matcher } from '../service/matcher.js';
import { RemoteCallee } from '../service/remote-callee.js';
import { RemoteJoin } from '../service/remote-join.js';
import { patternOf } from '../service/selection.js';
import type { EndpointGraph } from './endpoint-graph.js';

/** The statuses with which servers refuse SPARQL that they can't run. */
const UNSUPPORTED = [400, 500, 501];

class BlankNodesMet extends Error {}

/** A call for the solutions of a standard pattern in a graph at an endpoint. */
export function remoteCall(graph: EndpointGraph, pattern: Pattern, variables: readonly string[]): Call {
  graph.addReader(pattern);
  const callee = new RemotePattern(graph, pattern, variables);
  return { type: 'call', callee, args: callee.selection.variables.map((name) => factory.variable(name)) };
}

/** Asks the endpoint, or else a copy: when blank nodes must join with those of other requests, or the server refuses. */
class RemotePattern extends RemoteCallee implements Routine {
  readonly readsGraphs = false;
  readonly #graph: EndpointGraph;
  #join: RemoteJoin | undefined;
  #fromCopy: readonly Batch[] | undefined;

  constructor(graph: EndpointGraph, pattern: Pattern, variables: readonly string[]) {
    super(pattern, variables);
    this.#graph = graph;
  }

  get name(): string {
    return `<${this.#graph.name.value}> ${writePattern(patternOf(this.selection))}`;
  }

  unmetNeed(): undefined {
    return undefined;
  }

  *run(inputs: RoutineInputs, context: RoutineContext): Batches {
    const graph = this.#graph;
    const answered = new Set<number>();
    if (!graph.copy) {
      const refuseBlankNodes = (): never => {
        throw new BlankNodesMet();
      };
      this.#join ??= new RemoteJoin(graph.endpoint, this.selection, graph.readers > 1 ? refuseBlankNodes : undefined);
      try {
        for (const rows of this.#join.run(inputs)) {
          rows.columns[this.selection.variables.length]?.forEach((input) => answered.add(input));
          yield rows;
        }
        return;
      } catch (error) {
        if (error instanceof BlankNodesMet) yield* graph.makeCopy('to join its blank nodes, the query');
        else if (answered.size > 0 || !this.#isUnsupported(error)) throw error;
        else yield* this.#copyInstead(error);
      }
    }
    const matcher = new Matcher(inputs, this.selection.variables.length, answered);
    this.#fromCopy ??= yield* this.#solutionsInCopy(context);
    for (const rows of this.#fromCopy) yield matcher.match(rows);
  }

  #isUnsupported(error: unknown): boolean {
    return (
      this.selection.input.type !== 'bgp' && error instanceof RequestError && UNSUPPORTED.includes(error.status ?? 0)
    );
  }

  *#copyInstead(refusal: unknown): Batches {
    try {
      yield* this.#graph.makeCopy('the query');
    } catch (error) {
      throw error instanceof RequestError ? refusal : error;
    }
  }

  *#solutionsInCopy({ dataset, execution }: RoutineContext): Generator<Batch, Batch[], void> {
    const { name, copy } = this.#graph;
    const graphs = [{ name: `<${name.value}>`, source: copy } as GivenGraph];
    const pattern: Pattern = { type: 'within', graphs, input: patternOf(this.selection) };
    const solutions = yield* gathered(evaluate(pattern, this.selection.variables, dataset, execution), execution);
    for (const rows of solutions) execution.reserve(bytesOf(rows));
    return solutions;
  }
}
