/**
 * What a property or a class holds in one graph, in terms of stored triples and of other properties and classes.
 * A definition is of arcs, or of nodes. As in OWL 2 RL, an arc may start at a literal until it is shown to the user.
 */
import type { Expression } from '../../syntax/expression.js';
import type { Step } from '../../syntax/paths.js';
import type { Id } from '../../terms/ids.js';
import type { Pair } from '../links.js';
import type { Role } from '../schema.js';

/** Something that has a definition. There is one object for each. */
export interface Subject {
  /** `statedType` is `rdf:type` before the axioms of classes have added to it. */
  readonly kind: 'property' | 'class' | 'statedType';
  readonly id: Id;
}

export type Leaf = { readonly backwards: boolean } & (
  | { readonly type: 'stored'; readonly predicates: readonly Id[] }
  /** The arcs of a temporary graph. */
  | { readonly type: 'step'; readonly step: Step }
  /** An arc to a pair's second id from each node that its first, a role, leaves. */
  | { readonly type: 'marked'; readonly pairs: readonly Pair[] }
  | { readonly type: 'named'; readonly subject: Subject }
);

export type Definition =
  | Leaf
  /** The union and the intersection, of arcs or of nodes; arcs end to end; and one kind of arc, once or more. */
  | { readonly type: 'either' | 'both' | 'chain' | 'repeated'; readonly parts: readonly Definition[] }
  /** An arc to the value from each node of the one part. */
  | { readonly type: 'valued'; readonly parts: readonly Definition[]; readonly value: Id; readonly backwards: boolean }
  /** The nodes that the arcs of the first part leave: for a node of the second, if there is one. */
  | { readonly type: 'having'; readonly parts: readonly Definition[] }
  | { readonly type: 'among'; readonly ids: readonly Id[] }
  /** The nodes that meet a condition. It can't find them, so it is only ever the second part of `having`. */
  | { readonly type: 'meeting'; readonly condition: (node: Expression) => Expression };

export const NOTHING: Definition = { type: 'either', parts: [] };

export function named(subject: Subject, backwards = false): Definition {
  return { type: 'named', subject, backwards };
}

export function stored(predicates: readonly Id[], backwards = false): Definition {
  return predicates.length === 0 ? NOTHING : { type: 'stored', predicates, backwards };
}

export function among(ids: readonly Id[]): Definition {
  return ids.length === 0 ? NOTHING : { type: 'among', ids };
}

export function branchesOf(definition: Definition): readonly Definition[] {
  return definition.type === 'either' ? definition.parts : [definition];
}

export function either(alternatives: readonly Definition[]): Definition {
  const parts = [...new Set(alternatives.flatMap(branchesOf))];
  return parts.length > 1 ? { type: 'either', parts } : (parts[0] ?? NOTHING);
}

function needing(type: 'both' | 'chain' | 'repeated' | 'having', parts: readonly Definition[]): Definition {
  if (parts.includes(NOTHING)) return NOTHING;
  if (type === 'repeated' && parts[0].type === 'repeated') return parts[0];
  return parts.length === 1 && (type === 'both' || type === 'chain') ? parts[0] : { type, parts };
}

export const both = (parts: readonly Definition[]): Definition => needing('both', parts);
export const chain = (parts: readonly Definition[]): Definition => needing('chain', parts);
export const repeated = (arcs: Definition): Definition => needing('repeated', [arcs]);
export const having = (...parts: [arcs: Definition, objects?: Definition]): Definition =>
  needing(
    'having',
    parts.filter((part) => part !== undefined),
  );

export function valued(nodes: Definition, value: Id): Definition {
  return nodes === NOTHING ? NOTHING : { type: 'valued', parts: [nodes], value, backwards: false };
}

/** The same kind of definition, of other parts, and in its simplest form. */
export function withParts(definition: Definition, parts: readonly Definition[]): Definition {
  if (!('parts' in definition)) return definition;
  if (definition.type === 'either') return either(parts);
  if (definition.type !== 'valued') return needing(definition.type, parts);
  return parts[0] === NOTHING ? NOTHING : { ...definition, parts };
}

/** The arcs, turned round if `backwards`. */
export function directed(arcs: Definition, backwards: boolean): Definition {
  if (!backwards) return arcs;
  if ('backwards' in arcs) return { ...arcs, backwards: !arcs.backwards };
  const parts = partsOf(arcs).map((part) => directed(part, true));
  return withParts(arcs, arcs.type === 'chain' ? parts.reverse() : parts);
}

export function partsOf(definition: Definition): readonly Definition[] {
  return 'parts' in definition ? definition.parts : [];
}

/** The properties and classes that it names. */
export function subjectsOf(definition: Definition): Subject[] {
  return definition.type === 'named' ? [definition.subject] : partsOf(definition).flatMap(subjectsOf);
}

export function sizeOf(definition: Definition): number {
  return partsOf(definition).reduce((size, part) => size + sizeOf(part), 1);
}

/** A chain of more choices than this is not spelt out. */
const MOST_WAYS = 1000;

/** Each way along stored arcs, or along a chain of those, as its roles. Undefined for any other definition. */
export function rolesAlong(arcs: Definition): Role[][] | undefined {
  let ways: Role[][] = [[]];
  for (const part of arcs.type === 'chain' ? arcs.parts : [arcs]) {
    if (part.type !== 'stored' || ways.length * part.predicates.length > MOST_WAYS) return undefined;
    ways = ways.flatMap((way) => part.predicates.map((id) => [...way, part.backwards ? -id : id]));
  }
  return ways;
}
