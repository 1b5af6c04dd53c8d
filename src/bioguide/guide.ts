/** `tercet/bioguide`: which sources and tools lead from one kind of biological entity to another. */
import { pathRules } from '../database/arguments/option-rules.js';
import { checkOptions } from '../database/arguments/rules.js';
import type { Connection } from '../database/connection.js';
import type { PathOptions } from '../database/options.js';
import type { Path } from '../xpr/path.js';
import { entityExpressions, sourceExpression } from './expressions.js';
import type { Question } from './question.js';

export { entityExpressions, sourceExpression };
export type { Preferences, Question, Strategy } from './question.js';

/** A way through the entities, and the ways through the sources that follow it. */
export interface Route {
  readonly entityPath: Path;
  /** The XPR that found `sourcePaths`. */
  readonly expression: string;
  readonly sourcePaths: Path[];
}

type Searchable = Pick<Connection, 'paths'>;

/** The acyclic paths that connect the chosen entities, shortest first. */
export async function entityPaths(db: Searchable, question: Question, options?: PathOptions): Promise<Path[]> {
  const expressions = entityExpressions(question);
  const settings = { ...optionsFor(question, options), acyclic: true };
  const lists: Path[][] = [];
  for (const expression of expressions) lists.push(await db.paths(expression, settings));
  return lists
    .flat()
    .sort((a, b) => a.arcs.length - b.arcs.length)
    .slice(0, settings.limit);
}

/** Each entity path with its source-entity paths. `limit`, `timeout` and `memoryLimit` hold for each search. */
export async function guide(db: Searchable, question: Question, options?: PathOptions): Promise<Route[]> {
  const routes: Route[] = [];
  for (const entityPath of await entityPaths(db, question, options)) {
    const expression = sourceExpression(entityPath, question);
    routes.push({ entityPath, expression, sourcePaths: await db.paths(expression, optionsFor(question, options)) });
  }
  return routes;
}

function optionsFor({ namespace }: Question, options: PathOptions = {}): PathOptions {
  checkOptions(options, pathRules, 'BioGuide');
  return { ...options, prefixes: { ...options.prefixes, bg: namespace } };
}
