/** Turns the triples of `gleen:OnPath` and `gleen:Subgraph` into path patterns and calls. Nothing is run. */
import type { Bgp, Call, Pattern, PatternTerm, PropertyPath, TriplePattern } from '../../syntax/algebra.js';
import { distinctOf, joinOf } from '../../syntax/build.js';
import { listAt } from '../../syntax/lists.js';
import { isNullable } from '../../syntax/paths.js';
import type { Span } from '../../syntax/span.js';
import { inputsOf, mapSubpatterns } from '../../syntax/traverse.js';
import { inScopeVariables } from '../../syntax/variables.js';
import type { Problem } from '../view.js';
import { OnPath } from './on-path.js';
import { parseGleenPath } from './parse-path.js';
import { END, START } from './routine.js';
import { Subgraph } from './subgraph.js';

const ON_PATH = 'java:edu.washington.sig.gleen.OnPath';
const SUBGRAPH = 'java:edu.washington.sig.gleen.Subgraph';

export function isGleenCall({ predicate }: TriplePattern): boolean {
  return predicate.termType === 'NamedNode' && (predicate.value === ON_PATH || predicate.value === SUBGRAPH);
}

/** The pattern must not be run if `problems` has grown. */
export function findGleenCalls(
  root: Pattern,
  prefixes: Readonly<Record<string, string>>,
  problems: Problem[],
): Pattern {
  const finder = new Finder(prefixes, problems);
  return finder.connect(finder.find(root), () => false);
}

class Finder {
  /** The start and the end of each Subgraph, which its call lacks until `connect`, so that they seem to bind nothing. */
  private readonly ends = new Map<Subgraph, readonly [PatternTerm, PatternTerm]>();

  constructor(
    private readonly prefixes: Readonly<Record<string, string>>,
    private readonly problems: Problem[],
  ) {}

  readonly find = (pattern: Pattern): Pattern => {
    if (pattern.type === 'service') return pattern;
    return pattern.type === 'bgp' ? this.inBlock(pattern) : mapSubpatterns(pattern, this.find);
  };

  /** Gives each Subgraph its ends. It waits for those that something which joins with it binds. */
  connect(pattern: Pattern, isBound: (variable: string) => boolean): Pattern {
    if (this.ends.size === 0) return pattern;
    if (pattern.type === 'call' && pattern.callee instanceof Subgraph) {
      const [start, end] = this.ends.get(pattern.callee) ?? [];
      if (!start || !end) return pattern;
      const args = pattern.args.with(START, start).with(END, end);
      pattern.callee.awaited = [START, END].filter((at) => args[at].termType === 'Variable' && isBound(args[at].value));
      return { ...pattern, args };
    }
    const inputs = inputsOf(pattern);
    return mapSubpatterns(pattern, (child) => {
      if (pattern.type === 'project')
        return this.connect(child, (name) => pattern.variables.includes(name) && isBound(name));
      const comesFirst = pattern.type === 'union' || ('left' in pattern && child === pattern.left);
      const others = comesFirst ? [] : inputs.filter((input) => input !== child);
      return this.connect(child, (name) => isBound(name) || others.some((other) => inScopeVariables(other).has(name)));
    });
  }

  private inBlock(bgp: Bgp): Pattern {
    const sites = bgp.triples.filter(isGleenCall);
    if (sites.length === 0) return bgp;
    const spelling = new Set(sites);
    const about = (node: PatternTerm): TriplePattern[] =>
      bgp.triples.filter(({ subject }) => subject.termType === 'Variable' && subject.equals(node as typeof subject));
    const members = (head: PatternTerm): PatternTerm[] => {
      const list = listAt(head, about);
      for (const cell of list?.cells ?? []) spelling.add(cell);
      return list?.members ?? [];
    };
    const calls = sites.map(({ subject, predicate, object, spans = [] }) =>
      predicate.termType === 'NamedNode' && predicate.value === ON_PATH
        ? this.onPath(subject, members(subject), members(object), spans[1])
        : this.subgraph(members(subject), members(object), spans[1]),
    );
    const rest: Bgp = { ...bgp, triples: bgp.triples.filter((triple) => !spelling.has(triple)) };
    return joinOf([rest, ...calls.filter((call) => call !== undefined)]);
  }

  private onPath(subject: PatternTerm, left: PatternTerm[], right: PatternTerm[], span?: Span): Pattern | undefined {
    const [text, object] = right;
    if (left.length > 0 || right.length !== 2 || (text.termType !== 'Literal' && text.termType !== 'Variable')) {
      return this.report('Write gleen:OnPath as ?start gleen:OnPath ("path" ?end).', span);
    }
    const path = text.termType === 'Literal' ? this.parse(text.value, span) : undefined;
    const hasConstantEnd = subject.termType !== 'Variable' || object.termType !== 'Variable';
    // A path pattern of length zero matches only the graph's nodes, where GLEEN gives any node that is bound.
    if (!path || (isNullable(path) && !(hasConstantEnd && 'path' in path))) {
      return { type: 'call', callee: new OnPath(path, this.prefixes), args: [subject, text, object], span };
    }
    const spans = [undefined, span];
    if (path.type === 'link') return { type: 'bgp', triples: [{ subject, predicate: path.iri, object, spans }] };
    const pattern: Pattern = { type: 'path', subject, path, object, spans };
    return 'path' in path ? pattern : distinctOf(pattern, [...inScopeVariables(pattern)]);
  }

  private subgraph(inputs: PatternTerm[], outputs: PatternTerm[], span?: Span): Call | undefined {
    const [start, text, end] = inputs;
    if (inputs.length !== 3 || outputs.length !== 3) {
      return this.report('Write gleen:Subgraph as (?start "path" ?end) gleen:Subgraph (?s ?p ?o).', span);
    }
    if (text.termType !== 'Literal') return this.report('The path of gleen:Subgraph must be a literal.', span);
    if (outputs.some(({ termType }) => termType !== 'Variable')) {
      return this.report('The outputs of gleen:Subgraph must be variables. To compare one, use a FILTER.', span);
    }
    const callee = new Subgraph(this.parse(text.value, span), this.prefixes);
    this.ends.set(callee, [start, end]);
    return { type: 'call', callee, args: [text, text, text, ...outputs], span };
  }

  private parse(text: string, span: Span | undefined): PropertyPath | undefined {
    const path = parseGleenPath(text, this.prefixes);
    return typeof path === 'string' ? this.report(path, span) : path;
  }

  private report(message: string, span: Span | undefined): undefined {
    this.problems.push({ severity: 'error', message, span });
    return undefined;
  }
}
