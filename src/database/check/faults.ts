/** Takes each pattern of a request through the analyses that running it would, and then through the ontology's checks. */
import { whereClause } from '../../eval/updates/update.js';
import { callsIn } from '../../functions/declared/calls/definitions.js';
import type { CallProblem } from '../../functions/procedures/call-site.js';
import { findCalls } from '../../functions/procedures/find-calls.js';
import { abbreviate } from '../../functions/procedures/library.js';
import { OntologyChecker } from '../../ontology/check/checker.js';
import type { Snapshot } from '../../store/snapshot.js';
import type { Pattern } from '../../syntax/algebra.js';
import type { Modify, Query, Update } from '../../syntax/request.js';
import type { Span } from '../../syntax/span.js';
import { patternsOf, subqueriesOf, walk } from '../../syntax/traverse.js';
import { withViewCalls } from '../../views/calls.js';
import type { Problem, Reader } from '../../views/view.js';
import { libraryOf } from '../calls.js';
import type { Environment } from '../environment.js';
import { functionProblems } from '../functions.js';
import { analyze } from '../views.js';
import type { Diagnostic } from './diagnostic.js';
import { expressionProblems } from './expressions.js';
import { placementProblems } from './placement.js';
import { Sources } from './sources.js';

/** A diagnostic that has yet to be located. */
export interface Fault extends Pick<Diagnostic, 'severity' | 'code' | 'message' | 'suggestion'> {
  readonly span?: Span;
}

export function faultsOf(request: Query | Update, snapshot: Snapshot, environment: Environment): Fault[] {
  const finder = new FaultFinder(request, snapshot, environment);
  if (request.form === 'update') finder.checkUpdate(request);
  else finder.checkQuery(request);
  finder.checkFunctions();
  return finder.faults;
}

class FaultFinder {
  readonly faults: Fault[] = [];
  readonly #sources: Sources;
  /** All that the request has, since a function's body reads what its caller does. */
  readonly #readers: Reader[] = [];

  constructor(
    private readonly request: Query | Update,
    private readonly snapshot: Snapshot,
    private readonly environment: Environment,
  ) {
    this.#sources = new Sources(environment);
  }

  /** Gives the checker for what the query's own pattern reads, if that can be known. */
  checkQuery(query: Query, withGraph?: Modify['with']): OntologyChecker | undefined {
    const { root, strata, problems } = analyze(query, this.snapshot, this.environment, withGraph);
    const checker = this.#checkerFor([root]);
    this.#checkPattern(query.pattern, checker);
    this.#readers.push(root);

    // The CONSTRUCTs of stored views are not in this text.
    const written = new Set(subqueriesOf(query).map(({ pattern }) => pattern));
    for (const reader of [...strata.keys()].flatMap(({ constructs }) => constructs)) {
      if (!written.has(reader.query.pattern)) continue;
      this.#checkPattern(reader.query.pattern, this.#checkerFor([reader]));
      this.#readers.push(reader);
    }
    for (const problem of problems) this.faults.push({ code: 'view', ...problem });
    return checker;
  }

  checkUpdate(update: Update): void {
    for (const operation of update.operations) {
      if (operation.type === 'modify') {
        const query = whereClause(operation, update);
        const checker = this.checkQuery(query, operation.with);
        checker?.checkDeleted(operation.delete);
        checker?.checkInserted(operation.insert);
        this.#sources.insert(operation.insert, operation.pattern);
      } else if (operation.type === 'deleteData') {
        this.#checkerFor([])?.checkDeleted(operation.quads);
      } else if (operation.type === 'insertData') {
        this.#checkerFor([])?.checkInserted(operation.quads);
        this.#sources.insert(operation.quads);
      } else if (operation.type === 'load') this.#sources.insertUnknown();
    }
  }

  checkFunctions(): void {
    const { request } = this;
    this.#addCallProblems(functionProblems(request, this.environment));
    if (!request.functions) return;
    const bodies = [...request.functions.values()].flatMap(({ body }) =>
      body?.kind === 'pattern' ? body.pattern : [],
    );
    const patterns = [...patternsOf(request), ...subqueriesOf(request).map(({ pattern }) => pattern), ...bodies];
    const checker = patterns.some(callsInsideService) ? undefined : this.#checkerFor(this.#readers, bodies);
    for (const body of bodies) this.#checkPattern(body, checker);
  }

  #checkPattern(written: Pattern, checker: OntologyChecker | undefined): void {
    const { request, environment } = this;
    const misuses: Problem[] = [];
    const withGleen = withViewCalls({ pattern: written, prefixes: request.prefixes }, misuses);
    for (const misuse of misuses) this.faults.push({ code: 'call', ...misuse });
    const { pattern, problems } = findCalls(withGleen, libraryOf(request, environment));
    this.#addCallProblems([...problems, ...expressionProblems(written, environment.extensions, this.#spell)]);
    if (pattern !== written && misuses.length === 0 && problems.every(({ isWarning }) => isWarning)) {
      this.#addCallProblems(placementProblems(pattern, this.snapshot));
    }
    checker?.checkPattern(pattern);
  }

  #checkerFor(readers: readonly Reader[], bodies?: readonly Pattern[]): OntologyChecker | undefined {
    const additions = this.#sources.additionsFor(readers, bodies);
    return (
      additions &&
      new OntologyChecker(this.snapshot, additions, this.#spell, (finding) => {
        this.faults.push({ severity: 'warning', ...finding });
      })
    );
  }

  #addCallProblems(problems: readonly CallProblem[]): void {
    for (const { isWarning, ...problem } of problems) {
      this.faults.push({ severity: isWarning ? 'warning' : 'error', code: 'call', ...problem });
    }
  }

  readonly #spell = (iri: string): string => abbreviate(iri, this.request.prefixes);
}

/** A function that is called there reads the endpoint's data. */
function callsInsideService(pattern: Pattern): boolean {
  let found = false;
  walk(pattern, (node) => {
    found ||= node.type === 'service' && callsIn(node).length > 0;
  });
  return found;
}
