/** The algebra as SPARQL text that means the same. */
import { TercetError } from '../../terms/errors.js';
import type { FunctionCall, Pattern, PatternTerm, Values, Window } from '../algebra.js';
import type { Aggregate, Expression } from '../expression.js';
import { inScopeVariables, isMadeUp, variablesOf } from '../variables.js';
import { argumentList, operation, primary, type Written } from './operators.js';
import { writePath } from './path.js';
import { isSelect, selectParts } from './select.js';
import { unwritable, words, writeIri, writeLiteral, writeString, writeVariable } from './terms.js';

/**
 * A SELECT for another endpoint, which reads `graph` if that is given, and the names that `variables` have in it. Throws
 * `QUERY` if it holds a blank node or a call.
 */
export function writeSelect(
  select: Pattern,
  variables: readonly string[],
  graph?: string,
): { text: string; names: string[] } {
  const writer = new Writer(select, 'endpoint');
  const text = writer.select(select, graph);
  return {
    text: words(writer.baseIRI && `BASE ${writeIri(writer.baseIRI)}`, text),
    names: variables.map((name) => writer.variable(name).slice(1)),
  };
}

/** For people to read: with its braces, and with blank nodes and calls, which SPARQL has no words for. */
export function writePattern(pattern: Pattern): string {
  return new Writer(pattern, 'people').group(pattern);
}

/** The aggregates that variables stand for, inside a grouped SELECT. */
type Aggregates = ReadonlyMap<string, Aggregate>;

class Writer {
  /** Takes the place of `#` in a made-up variable. No variable of the text starts with it. */
  private readonly madeUpPrefix: string;
  /** What `IRI()` resolves against, if the text so far has a call of it. */
  baseIRI?: string;

  constructor(
    root: Pattern | Expression,
    private readonly reader: 'endpoint' | 'people',
  ) {
    const underscores = [...variablesOf(root)].reduce((most, name) => Math.max(most, name.search(/[^_]|$/)), 0);
    this.madeUpPrefix = '_'.repeat(underscores + 1);
  }

  group(pattern: Pattern): string {
    if (isSelect(pattern)) return `{ ${this.select(pattern)} }`;
    return pattern.type === 'filter' ? this.filtered(pattern.input, pattern.condition) : this.filtered(pattern);
  }

  select(pattern: Pattern, graph?: string): string {
    const { slice, distinct, variables, order, assignments, having, group, where } = selectParts(pattern);
    const aggregates = new Map(group?.aggregates.map(({ variable, aggregate }) => [variable, aggregate]));
    const bracketed = (expression: Expression): string => `(${this.expression(expression, aggregates).text})`;
    const column = (name: string): string => {
      const assigned = assignments.find(({ variable }) => variable === name)?.expression;
      if (!assigned && !aggregates.has(name)) return this.variable(name);
      return `(${this.expression(assigned ?? { type: 'variable', name }, aggregates).text} AS ${this.variable(name)})`;
    };
    const conditions = order?.conditions.map((item) => (item.descending ? 'DESC' : 'ASC') + bracketed(item.expression));
    // SELECT must list something, and `*` would show what a projection of nothing hides.
    const nothing = inScopeVariables(where).size === 0 && !group ? '*' : `(0 AS ?${this.madeUpPrefix})`;
    return words(
      'SELECT',
      distinct?.toUpperCase(),
      variables ? variables.map(column).join(' ') || nothing : '*',
      graph && `FROM ${writeIri(graph)}`,
      `WHERE ${this.group(where)}`,
      group?.keys.length ? `GROUP BY ${this.variables(group.keys)}` : '',
      having && `HAVING ${bracketed(having)}`,
      conditions && `ORDER BY ${conditions.join(' ')}`,
      slice?.limit === undefined ? '' : `LIMIT ${slice.limit}`,
      slice && (slice.offset > 0 || slice.limit === undefined) ? `OFFSET ${slice.offset}` : '',
    );
  }

  expression(expression: Expression, aggregates?: Aggregates): Written {
    const all = (args: readonly Expression[]): Written[] => args.map((arg) => this.expression(arg, aggregates));
    switch (expression.type) {
      case 'constant':
        return primary(this.term(expression.term));
      case 'variable': {
        const aggregate = aggregates?.get(expression.name);
        return primary(aggregate ? this.aggregate(aggregate) : this.variable(expression.name));
      }
      case 'function':
        return primary(writeIri(expression.iri) + argumentList(all(expression.args)));
      case 'exists':
        return primary(`EXISTS ${this.group(expression.pattern)}`);
      case 'builtIn': {
        const { name, args } = expression;
        if (name === '!' && args[0].type === 'exists') return primary(`NOT ${this.expression(args[0]).text}`);
        if (name === 'skolem' || name === 'strsubst') {
          if (this.reader === 'endpoint') unwritable(name === 'skolem' ? 'A Skolem term with variables' : 'strSubst');
          if (name === 'strsubst') return operation(name, all(args.slice(0, 3)));
          return primary(`[[${this.expression(args[0], aggregates).text}${argumentList(all(args.slice(1)))}]]`);
        }
        if (name === 'iri' && args[1]?.type === 'constant') {
          this.baseIRI = args[1].term.value;
          return operation(name, all([args[0]]));
        }
        return operation(name, all(args));
      }
    }
  }

  private aggregate({ name, distinct, args, separator }: Aggregate): string {
    const list = args.length > 0 ? args.map((arg) => this.expression(arg)) : [primary('*')];
    const call = (/^[a-z_]+$/.test(name) ? name.toUpperCase() : writeIri(name)) + argumentList(list, distinct);
    return separator === undefined ? call : `${call.slice(0, -1)}; SEPARATOR=${writeString(separator)})`;
  }

  private filtered(pattern: Pattern, condition?: Expression): string {
    return words('{', this.elements(pattern), condition && `FILTER(${this.expression(condition).text})`, '}');
  }

  /** The start of a group, which more elements may follow without changing what it means. */
  private elements(pattern: Pattern): string {
    switch (pattern.type) {
      case 'bgp':
        return pattern.triples
          .map(({ subject, predicate, object }) => `${this.terms([subject, predicate, object])} .`)
          .join(' ');
      case 'path':
        return `${this.term(pattern.subject)} ${writePath(pattern.path)} ${this.term(pattern.object)} .`;
      case 'join':
        return pattern.patterns.map((operand, index) => this.operand(operand, pattern.patterns[index - 1])).join(' ');
      case 'leftJoin':
        return words(this.elements(pattern.left), 'OPTIONAL', this.filtered(pattern.right, pattern.condition));
      case 'within':
        throw new TercetError('QUERY', "A pattern that reads a temporary graph can't be written as SPARQL.");
      case 'minus':
        return words(this.elements(pattern.left), 'MINUS', this.group(pattern.right));
      case 'extend': {
        const bind = `BIND(${this.expression(pattern.expression).text} AS ${this.variable(pattern.variable)})`;
        return words(this.elements(pattern.input), bind);
      }
      case 'union':
        return pattern.patterns.map((branch) => this.group(branch)).join(' UNION ') || 'VALUES () { }';
      case 'graph':
        return `GRAPH ${this.term(pattern.name)} ${this.group(pattern.input)}`;
      case 'service':
        return words('SERVICE', pattern.silent ? 'SILENT' : '', this.term(pattern.endpoint), this.group(pattern.input));
      case 'functionCall':
      case 'window':
        return words(this.elements(pattern.input), this.bindOfCall(pattern));
      case 'values':
        return this.values(pattern);
      case 'call':
        if (this.reader === 'endpoint') unwritable(`A call of ${pattern.callee.name}`);
        return `${pattern.callee.name}(${this.terms(pattern.args)})`;
      default:
        return this.group(pattern);
    }
  }

  private bindOfCall(call: FunctionCall | Window): string {
    const [name, args, outputs] =
      call.type === 'functionCall'
        ? [writeIri(call.iri), this.terms(call.args), this.terms(call.outputs)]
        : [
            call.callee === 'rowNumber' ? call.callee : call.callee.name,
            this.variables(call.inputs),
            this.variables(call.outputs),
          ];
    if (this.reader === 'endpoint') unwritable(`A call of ${name}`);
    const { partition = [], order = [] } = call.over ?? {};
    const keys = order.map((key) => `${key.descending ? 'DESC' : 'ASC'}(${this.expression(key.expression).text})`);
    const over = words(
      partition.length > 0 ? `PARTITION BY ${this.variables(partition)}` : '',
      keys.length > 0 ? `ORDER BY ${keys.join(' ')}` : '',
    );
    return words(`BIND(${name}(${args})`, over && `OVER (${over})`, `AS (${outputs}))`);
  }

  private operand(pattern: Pattern, previous: Pattern | undefined): string {
    if (!previous) return this.elements(pattern);
    const wouldReachBack = ['leftJoin', 'minus', 'extend', 'join', 'functionCall', 'window'].includes(pattern.type);
    const wouldMerge = pattern.type === 'bgp' && (previous.type === 'bgp' || previous.type === 'path');
    return wouldReachBack || wouldMerge ? this.group(pattern) : this.elements(pattern);
  }

  private values({ variables, rows }: Values): string {
    const written = rows.map((row) => `(${row.map((term) => (term ? this.term(term) : 'UNDEF')).join(' ')})`);
    return words(`VALUES (${this.variables(variables)}) {`, written.join(' '), '}');
  }

  private terms(terms: readonly PatternTerm[]): string {
    return terms.map((term) => this.term(term)).join(' ');
  }

  private term(term: PatternTerm): string {
    switch (term.termType) {
      case 'NamedNode':
        return writeIri(term.value);
      case 'Literal':
        return writeLiteral(term);
      case 'Variable':
        return this.variable(term.value);
      case 'BlankNode':
        return this.reader === 'people' ? `_:${term.value}` : unwritable('A blank node of this database');
      case 'Quad':
        return `<<( ${this.terms([term.subject, term.predicate, term.object])} )>>`;
    }
  }

  private variables(names: readonly string[]): string {
    return names.map((name) => this.variable(name)).join(' ');
  }

  variable(name: string): string {
    if (!isMadeUp(name)) return writeVariable(name);
    return `?${this.madeUpPrefix}${name.slice(1).replace(/[^A-Za-z\d]/g, (other) => `_${other.charCodeAt(0)}_`)}`;
  }
}
