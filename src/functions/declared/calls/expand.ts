/** Replaces each call of a function by what the planner knows: a pattern, a `Call` or a `Window`. */
import type { Execution } from '../../../eval/execution.js';
import type { TableRoutine } from '../../../eval/routine.js';
import type { FunctionCall, Pattern, PatternTerm } from '../../../syntax/algebra.js';
import { joinOf } from '../../../syntax/build.js';
import type { Declaration } from '../../../syntax/declaration.js';
import { mapSubpatterns } from '../../../syntax/traverse.js';
import { inScopeVariables } from '../../../syntax/variables.js';
import { TercetError } from '../../../terms/errors.js';
import { factory, type Term } from '../../../terms/factory.js';
import type { HttpClient } from '../../http/client.js';
import { abbreviate, type Library } from '../../procedures/library.js';
import { PluginTable } from '../plugin-table.js';
import type { RemoteFunction } from '../requests/remote-function.js';
import { Requests } from '../requests/requests.js';
import { ServiceRoutine } from '../requests/service-routine.js';
import { definitionOf, isTableFunction, type Definition, type FunctionLibrary } from './definitions.js';
import { inline } from './inline.js';

/** Functions that each call the next twice would otherwise make a query of any size. */
const MOST_CALLS = 2000;

export interface ExpansionContext extends FunctionLibrary, Pick<Library, 'checkTerm'> {
  readonly execution: Execution;
  readonly http: HttpClient;
  /** Those that came from a document, whose spans are not the query's. */
  readonly foreign: ReadonlySet<Declaration>;
}

/** The pattern must have passed `checkFunctions`, with every definition fetched. */
export function expandCalls(pattern: Pattern, context: ExpansionContext): Pattern {
  return new Expansion(context).pattern(pattern, []);
}

class Expansion {
  #calls = 0;

  constructor(private readonly context: ExpansionContext) {}

  /** @param groupKeys Those of the enclosing SELECT. */
  pattern(pattern: Pattern, groupKeys: readonly string[]): Pattern {
    const keys = pattern.type === 'group' ? pattern.keys : pattern.type === 'project' ? [] : groupKeys;
    const inside = (part: Pattern): Pattern => this.pattern(part, keys);
    if (pattern.type !== 'functionCall') return mapSubpatterns(pattern, inside);
    if (++this.#calls > MOST_CALLS) {
      throw new TercetError('LIMIT', `With its functions inlined, the query makes more than ${MOST_CALLS} calls.`);
    }

    const { context } = this;
    const definition = definitionOf(pattern, context) as Definition;
    const name = abbreviate(pattern.iri, context.prefixes);
    const prefix = `#call${this.#calls}:`;
    const expanded = (): FunctionCall => mapSubpatterns(pattern, inside) as FunctionCall;
    if (isTableFunction(definition)) {
      const routine = new PluginTable(name, definition, pattern.outputs.length, context);
      return this.#tableCall(expanded(), routine, keys, prefix);
    }

    const body = definition.body as NonNullable<Declaration['body']>;
    const isFetched = context.foreign.has(definition);
    const constants = isFetched ? undefined : context.constants;
    if (body.kind === 'pattern')
      return inside(inline(pattern, definition, body, { name, prefix, isFetched, constants }));
    const remote: RemoteFunction = {
      name,
      inputs: definition.inputs,
      remote: body,
      width: pattern.outputs.length,
      constants,
      span: isFetched ? pattern.span : undefined,
      http: context.http,
    };
    if (body.kind === 'table') return this.#tableCall(expanded(), new Requests(remote), keys, prefix);
    return serviceCall(expanded(), new ServiceRoutine(remote), prefix);
  }

  #tableCall(call: FunctionCall, callee: TableRoutine, groupKeys: readonly string[], prefix: string): Pattern {
    const { over, span } = call;
    const bound = inScopeVariables(call.input);
    let { input } = call;
    const nameOf = (term: PatternTerm, index: number): string => {
      if (term.termType === 'Variable') return term.value;
      input = bind(input, prefix + index, term as Term);
      return prefix + index;
    };
    const missing = call.args.find((arg) => arg.termType === 'Variable' && !bound.has(arg.value));
    if (missing?.termType === 'Variable') {
      const message = `${callee.name} can't run: nothing before it in its group binds ?${missing.value}.`;
      throw this.context.execution.error(message, span);
    }
    const names = [...call.args, ...call.outputs].map(nameOf);
    const inputs = names.slice(0, call.args.length);
    const partition = groupKeys.filter((key) => bound.has(key) && !inputs.includes(key));
    const outputs = names.slice(inputs.length);
    return { type: 'window', input, callee, inputs, outputs, over: over ?? { partition, order: [] }, span };
  }
}

/**
 * The call's last argument is bound above its input, so that the planner can't move the call into that, where it
 * would send values that the rest of the input rules out.
 */
function serviceCall({ input, args, outputs, span }: FunctionCall, callee: ServiceRoutine, prefix: string): Pattern {
  const reached = factory.variable(`${prefix}reached`);
  return joinOf([
    bind(input, reached.value, factory.literal('')),
    { type: 'call', callee, args: [...args, ...outputs, reached], span },
  ]);
}

function bind(input: Pattern, variable: string, term: Term): Pattern {
  return { type: 'extend', input, variable, expression: { type: 'constant', term } };
}
