/** Gathers the nodes that one SELECT stands for. */
import type { Distinct, Extend, Group, OrderBy, Pattern, Slice } from '../algebra.js';
import type { Expression } from '../expression.js';

export interface SelectParts {
  readonly slice?: Slice;
  readonly distinct?: Distinct['type'];
  /** None for `*`. */
  readonly variables?: readonly string[];
  readonly order?: OrderBy;
  /** Only with a group. Without one, they are part of `where`. */
  readonly assignments: readonly Extend[];
  readonly having?: Expression;
  readonly group?: Group;
  readonly where: Pattern;
}

export function isSelect({ type }: Pattern): boolean {
  return ['slice', 'distinct', 'reduced', 'project', 'orderBy', 'group'].includes(type);
}

export function selectParts(root: Pattern): SelectParts {
  if (root.type === 'group') {
    const variables = [...root.keys, ...root.aggregates.map(({ variable }) => variable)];
    return { variables, assignments: [], group: root, where: root.input };
  }
  let rest: Pattern = root;
  const peel = <Type extends Pattern['type']>(...types: Type[]): (Pattern & { type: Type }) | undefined => {
    const node = rest;
    if (!('input' in node) || !types.includes(node.type as Type)) return undefined;
    rest = node.input;
    return node as Pattern & { type: Type };
  };
  const modifiers = {
    slice: peel('slice'),
    distinct: peel('distinct', 'reduced')?.type,
    variables: peel('project')?.variables,
    order: peel('orderBy'),
  };
  const ungrouped = { ...modifiers, assignments: [], where: rest };

  const assignments: Extend[] = [];
  for (let node = peel('extend'); node; node = peel('extend')) assignments.unshift(node);
  const having = peel('filter')?.condition;
  const group = peel('group');
  if (!group || !modifiers.variables) return ungrouped;

  // Failing this, the group becomes a subquery of its own.
  const assigned = assignments.map(({ variable }) => variable);
  const computed = modifiers.variables.filter((name) => !group.keys.includes(name));
  return computed.join() === assigned.join() ? { ...modifiers, assignments, having, group, where: rest } : ungrouped;
}
