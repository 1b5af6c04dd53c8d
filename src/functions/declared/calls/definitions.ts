import type { FunctionCall, Pattern } from '../../../syntax/algebra.js';
import type { Declaration } from '../../../syntax/declaration.js';
import type { Expression } from '../../../syntax/expression.js';
import { nodesOf } from '../../../syntax/traverse.js';
import type { Term } from '../../../terms/factory.js';
import type { TableFunction } from '../table-function.js';

/** What calls can name, beyond the declarations that they were written under. */
export interface FunctionLibrary {
  /** The plugins', by IRI. */
  readonly tableFunctions: ReadonlyMap<string, TableFunction>;
  readonly prefixes: Readonly<Record<string, string>>;
  /** The definitions of functions that were declared without a body, as far as they have been fetched. */
  readonly fetched?: ReadonlyMap<string, Declaration>;
  /** The `bindings` option. */
  readonly constants?: ReadonlyMap<string, Term>;
}

export type Definition = Declaration | TableFunction;

export function isTableFunction(definition: Definition): definition is TableFunction {
  return 'call' in definition;
}

/** A declaration without a body only if its definition has not been fetched. */
export function definitionOf(
  { iri, declarations }: Pick<FunctionCall, 'iri' | 'declarations'>,
  { tableFunctions, fetched }: FunctionLibrary,
): Definition | undefined {
  const declared = declarations?.get(iri);
  if (declared?.body) return declared;
  return tableFunctions.get(iri) ?? (declared && (fetched?.get(iri) ?? declared));
}

/** The calls that are written in a pattern, the last first. */
export function callsIn(root: Pattern | Expression): FunctionCall[] {
  return nodesOf(root).filter((node) => node.type === 'functionCall');
}

/** The calls that are written in a function's body. */
export function callsOf({ body }: Declaration): FunctionCall[] {
  return body?.kind === 'pattern' ? callsIn(body.pattern) : [];
}
