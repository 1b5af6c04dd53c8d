import type * as Algebra from '../../syntax/algebra.js';
import { inputsOf, isLink, type Link } from '../../syntax/traverse.js';
import { TercetError } from '../../terms/errors.js';
import type { Formula } from '../formula.js';
import { sourceOf } from '../given-graph.js';
import type { Assignment, Relation } from '../relation.js';
import { antiJoin, call, extend, join, leftJoin, table, union } from '../relations.js';
import { mergeJoins } from '../rewrite/merge-joins.js';
import { pushConditions } from '../rewrite/push-conditions.js';
import { NO_SLOT } from '../slots.js';
import { FormulaResolver } from './formulas.js';
import { resolveGraph } from './graphs.js';
import { resolveGroup, resolveModifiers } from './modifiers.js';
import type { Scope } from './scope.js';
import { TripleJoin } from './triples.js';
import { resolveWindow } from './windows.js';

/** Turns the algebra into a relation: variables into slots, terms into ids and graphs into sources. */
export function resolve(pattern: Algebra.Pattern, scope: Scope): Relation {
  switch (pattern.type) {
    case 'bgp':
    case 'path':
    case 'call':
      return resolveLeaf(pattern, scope);
    case 'values':
      return resolveValues(pattern, scope);
    case 'join': {
      const members = pattern.patterns.map((member) => resolve(member, scope));
      return scope.context.optimize ? mergeJoins(members) : join(members);
    }
    case 'leftJoin':
    case 'minus':
    case 'extend':
      return resolveChain(pattern, scope);
    case 'union':
      return union(pattern.patterns.map((branch) => resolve(branch, scope)));
    case 'filter': {
      const input = resolve(pattern.input, scope);
      return filter(input, new FormulaResolver(scope, input.possible, resolve).conjuncts(pattern.condition), scope);
    }
    case 'graph':
      return resolveGraph(pattern, scope, resolve);
    case 'within':
      return resolve(pattern.input, scope.inGraph({ source: sourceOf(pattern.graphs), slot: NO_SLOT }));
    case 'group':
      return resolveGroup(pattern, scope, resolve);
    case 'window':
      return resolveWindow(pattern, scope, resolve);
    case 'functionCall':
      throw new TercetError('QUERY', `The function <${pattern.iri}> can't be called here.`);
    case 'orderBy':
    case 'project':
    case 'distinct':
    case 'reduced':
    case 'slice':
      return resolveModifiers(pattern, scope, resolve);
    case 'service':
      throw new Error('SERVICE must be rewritten to a call before it is planned.');
  }
}

function filter(input: Relation, conditions: readonly Formula[], scope: Scope): Relation {
  return scope.context.optimize ? pushConditions(input, conditions, scope.substituted) : join([input], conditions);
}

function resolveLeaf(pattern: Algebra.Bgp | Algebra.PathPattern | Algebra.Call, scope: Scope): Relation {
  const triples = new TripleJoin(scope);
  if (pattern.type === 'bgp') {
    for (const triple of pattern.triples) triples.addTriple(triple);
  } else if (pattern.type === 'path') {
    triples.addPath(triples.operand(pattern.subject), pattern.path, triples.operand(pattern.object));
  } else {
    const args = pattern.args.map((arg) => triples.operand(arg));
    triples.add(call({ callee: pattern.callee, args, graph: scope.graph, span: pattern.span }));
  }
  return triples.finish();
}

function resolveValues({ variables, rows }: Algebra.Values, scope: Scope): Relation {
  const columns: Uint32Array[] = [];
  variables.forEach((name, index) => {
    const column = (columns[scope.slot(name)] = new Uint32Array(rows.length));
    rows.forEach((terms, row) => {
      const term = terms[index];
      if (term !== undefined) column[row] = scope.context.terms.intern(term);
    });
  });
  return table(rows.length, columns);
}

/** Thousands of OPTIONALs, MINUSes and BINDs may stand on one another, so a loop goes down them. */
function resolveChain(top: Link, scope: Scope): Relation {
  const links: Link[] = [];
  let first: Algebra.Pattern = top;
  for (; isLink(first); first = inputsOf(first)[0]) links.push(first);
  let relation = resolve(first, scope);
  let run: Algebra.Extend[] = [];
  for (const link of links.reverse()) {
    if (link.type === 'extend') {
      run.push(link);
    } else {
      relation = resolvePair(link, resolveExtends(run, relation, scope), scope);
      run = [];
    }
  }
  return resolveExtends(run, relation, scope);
}

function resolvePair(pattern: Exclude<Link, Algebra.Extend>, left: Relation, scope: Scope): Relation {
  const right = resolve(pattern.right, scope);
  if (pattern.type === 'leftJoin') {
    const formulas = new FormulaResolver(scope, left.possible | right.possible, resolve);
    return leftJoin(left, right, formulas.conjuncts(pattern.condition));
  }
  const sharing = left.possible & right.possible;
  return sharing === 0n ? left : antiJoin(left, right, [], sharing);
}

/** A run of BINDs or SELECT expressions becomes one node, since `BNODE("a")` is one node throughout a solution. */
function resolveExtends(run: readonly Algebra.Extend[], input: Relation, scope: Scope): Relation {
  if (run.length === 0) return input;
  // An EXISTS here also sees the variables bound earlier in the run.
  const formulas = new FormulaResolver(scope, -1n, resolve);
  const assignments = run.map(({ variable, expression }): Assignment => ({
    slot: scope.slot(variable),
    formula: formulas.formula(expression),
  }));
  return extend(input, assignments);
}
