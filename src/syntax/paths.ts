/** Walking and rebuilding property paths. */
import type { PropertyPath } from './algebra.js';

/** A path of one arc. */
export type Step = Extract<PropertyPath, { type: 'link' | 'negatedSet' }>;

export function stepsOf(path: PropertyPath): Step[] {
  if ('paths' in path) return path.paths.flatMap(stepsOf);
  return 'path' in path ? stepsOf(path.path) : [path];
}

export function mapSteps(path: PropertyPath, map: (step: Step) => PropertyPath): PropertyPath {
  if ('paths' in path) return { ...path, paths: path.paths.map((part) => mapSteps(part, map)) };
  return 'path' in path ? { ...path, path: mapSteps(path.path, map) } : map(path);
}

/** Whether it leads from a node to itself without any arc. */
export function isNullable(path: PropertyPath): boolean {
  if ('paths' in path) return path.type === 'sequence' ? path.paths.every(isNullable) : path.paths.some(isNullable);
  return 'path' in path && (path.type === 'zeroOrMore' || path.type === 'zeroOrOne' || isNullable(path.path));
}

export function inverseOf(path: PropertyPath): PropertyPath {
  return path.type === 'inverse' ? path.path : { type: 'inverse', path };
}

/** Of one path or more. */
export function sequenceOf(paths: readonly PropertyPath[]): PropertyPath {
  return paths.length === 1 ? paths[0] : { type: 'sequence', paths };
}

/** Of one path or more. */
export function alternativeOf(paths: readonly PropertyPath[]): PropertyPath {
  return paths.length === 1 ? paths[0] : { type: 'alternative', paths };
}
