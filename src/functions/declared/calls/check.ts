/** The mistakes in declarations and calls that show without running anything. */
import { counted } from '../../../common/wording.js';
import type { FunctionCall, Pattern } from '../../../syntax/algebra.js';
import type { Declaration, Declarations, Remote } from '../../../syntax/declaration.js';
import type { Span } from '../../../syntax/span.js';
import { closest } from '../../../syntax/spelling.js';
import { isMadeUp } from '../../../syntax/variables.js';
import type { CallProblem } from '../../procedures/call-site.js';
import { abbreviate } from '../../procedures/library.js';
import { isKnownType, typeOf } from '../replies/column-types.js';
import { expressionsOfRemote, variablesRead } from '../requests/parameters.js';
import {
  callsIn,
  callsOf,
  definitionOf,
  isTableFunction,
  type Definition,
  type FunctionLibrary,
} from './definitions.js';

/**
 * Checks the calls in some patterns, the functions that they lead to, and the `declarations` that nothing calls. A
 * mistake in a fetched function is reported at the call that leads to it.
 */
export function checkFunctions(
  patterns: readonly Pattern[],
  declarations: Declarations | undefined,
  library: FunctionLibrary,
): CallProblem[] {
  const checker = new Checker(library);
  for (const declaration of declarations?.values() ?? []) checker.declaration(declaration);
  for (const call of patterns.flatMap(callsIn)) checker.call(call);
  return checker.problems.sort((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0));
}

class Checker {
  readonly problems: CallProblem[] = [];
  readonly #checked = new Set<Declaration>();
  /** The functions whose bodies are being checked, outermost first. */
  readonly #open: Declaration[] = [];
  /** Inside a fetched function, the place of the call that led there. */
  #entry: Span | undefined;

  constructor(private readonly library: FunctionLibrary) {}

  call(call: FunctionCall): void {
    const definition = definitionOf(call, this.library);
    if (!definition) return this.#unknown(call);
    this.#signature(call, definition);
    if (isTableFunction(definition)) return;

    const first = this.#open.indexOf(definition);
    if (first >= 0) {
      const cycle = [...this.#open.slice(first), definition].map(({ iri }) => this.#name(iri));
      return this.#report(`${cycle[0]} calls itself: ${cycle.join(' → ')}. For recursion, use a view.`, call.span);
    }
    const entry = this.#entry;
    if (definition === this.library.fetched?.get(call.iri)) this.#entry ??= call.span;
    this.declaration(definition);
    this.#entry = entry;
  }

  declaration(declaration: Declaration): void {
    const { body } = declaration;
    if (!body || this.#checked.has(declaration)) return;
    this.#checked.add(declaration);
    if (body.kind !== 'pattern') return this.#remote(declaration, body);
    this.#open.push(declaration);
    for (const call of callsOf(declaration)) this.call(call);
    this.#open.pop();
  }

  #unknown({ iri, declarations, span }: FunctionCall): void {
    const known = [...(declarations?.keys() ?? []), ...this.library.tableFunctions.keys()];
    const similar = closest(
      this.#name(iri),
      known.map((other) => this.#name(other)),
    );
    const advice = similar
      ? `Did you mean ${similar}?`
      : 'Declare it with FUNCTION, or add a table function by a plugin.';
    this.#report(`Unknown function ${this.#name(iri)}. ${advice}`, span);
  }

  #signature({ iri, args, outputs, over, span }: FunctionCall, definition: Definition): void {
    const name = this.#name(iri);
    const { inputs } = definition;
    if (args.length !== inputs.length) {
      this.#report(`${name} takes ${counted(inputs.length, 'argument')}, but the call has ${args.length}.`, span);
    }
    const body = isTableFunction(definition) ? undefined : definition.body;
    if (!body && !isTableFunction(definition)) return;
    const most = body && body.kind !== 'pattern' ? body.columns.length : definition.outputs.length;
    if (outputs.length > most) {
      this.#report(`${name} gives ${counted(most, 'output')}, but the call binds ${outputs.length}.`, span);
    }
    if (over && body && body.kind !== 'table')
      this.#report(`${name} is not a table function, so it takes no OVER.`, span);
  }

  #remote({ iri, inputs, span }: Declaration, remote: Remote): void {
    const name = this.#name(iri);
    const constants = this.#entry ? undefined : this.library.constants;
    const aggregated = remote.aggregates.flatMap(({ aggregate }) => aggregate.args);
    for (const variable of [...expressionsOfRemote(remote), ...aggregated].flatMap(variablesRead)) {
      if (isMadeUp(variable.name) || inputs.includes(variable.name) || constants?.has(variable.name)) continue;
      this.#report(`?${variable.name} is not an input of ${name}, so its request can't use it.`, variable.span);
    }
    for (const { type } of remote.columns) {
      if (!isKnownType(typeOf(type.text, remote))) this.#report(`"${type.text}" is not an XSD datatype.`, type.span);
    }
    const unnameable = inputs.find((input) => /^\d/.test(input));
    if (unnameable && remote.format === 'xml' && remote.parameters.some(({ value }) => !value)) {
      this.#report(
        `POST DATA of ${name} can't name an XML element after ?${unnameable}. Start it with a letter.`,
        span,
      );
    }
  }

  #name(iri: string): string {
    return abbreviate(iri, this.library.prefixes);
  }

  #report(message: string, span: Span | undefined): void {
    this.problems.push({ message, span: this.#entry ?? span });
  }
}
