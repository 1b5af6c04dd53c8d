/** Checks patterns against the names in the data and the axioms of its ontology. */
import type { Literal } from '@rdfjs/types';
import type { Snapshot } from '../../store/snapshot.js';
import type { Pattern, TriplePattern } from '../../syntax/algebra.js';
import { isNullable, stepsOf } from '../../syntax/paths.js';
import type { Span } from '../../syntax/span.js';
import { UNBOUND } from '../../terms/ids.js';
import { rdf, rdfs } from '../../terms/vocabulary.js';
import { ConflictFinder } from './conflicts.js';
import { Constraints } from './constraints.js';
import type { Additions, Finding, Report, Spell } from './context.js';
import { retyped } from './datatypes.js';
import { Names } from './names.js';
import { checkSteps, tipsOf, type Tip } from './paths.js';
import { routeOf, type End, type Route } from './routes.js';
import { Statements } from './statements.js';
import { isTyping, UseReader } from './uses.js';

export class OntologyChecker {
  readonly #statements: Statements;
  readonly #names: Names;
  readonly #constraints: Constraints;
  readonly #conflicts: ConflictFinder;

  constructor(
    snapshot: Snapshot,
    additions: Additions,
    private readonly spell: Spell,
    private readonly report: Report,
  ) {
    this.#statements = new Statements(snapshot);
    this.#names = new Names(snapshot, this.#statements, additions, spell);
    this.#constraints = new Constraints(this.#statements, additions, spell);
    this.#conflicts = new ConflictFinder(this.#constraints, report);
  }

  /** The triples that spell calls must have been taken out. */
  checkPattern(pattern: Pattern): void {
    const { routes, blocks } = new UseReader(pattern, this.#constraints);
    for (const route of routes) {
      this.#checkNames(route);
      this.#checkLiterals(route);
      checkSteps(route.path, route.span, this.#constraints, this.report);
    }
    for (const block of blocks) this.#conflicts.check(block);
  }

  checkDeleted(triples: readonly TriplePattern[]): void {
    for (const route of triples.map(routeOf)) {
      this.#checkNames(route);
      this.#checkLiterals(route);
    }
  }

  /** These may bring new names. */
  checkInserted(triples: readonly TriplePattern[]): void {
    for (const route of triples.map(routeOf)) this.#checkLiterals(route);
  }

  #checkNames({ from, path, to, span }: Route): void {
    for (const step of stepsOf(path)) {
      if (step.type === 'link') this.#note(this.#names.check(step.iri, 'property', step.span), span);
      else step.iris.forEach((iri, i) => this.#note(this.#names.check(iri, 'property', step.spans?.[i]), span));
    }
    this.#note(this.#checkClass(from, tipsOf(path, 'first'), false), span);
    this.#note(this.#checkClass(to, tipsOf(path, 'last'), isTyping(path)), span);
  }

  #checkClass({ term, span }: End, tips: readonly Tip[], isType: boolean): Finding | undefined {
    if (term.termType !== 'NamedNode') return undefined;
    const isTypeTip = ({ step, end }: Tip): boolean =>
      step.type === 'link' && step.iri.equals(rdf.type) && end === 'range';
    const isClassTip = (tip: Tip): boolean =>
      isTypeTip(tip) || (tip.step.type === 'link' && tip.step.iri.equals(rdfs.subClassOf));
    // To ask whether some resource of the data has subclasses or superclasses is no mistake.
    const mustBeClass =
      isType || tips.every(isTypeTip) || (tips.every(isClassTip) && this.#statements.id(term) === UNBOUND);
    return mustBeClass ? this.#names.check(term, 'class', span) : undefined;
  }

  #checkLiterals({ from, path, to, span }: Route): void {
    if (isNullable(path)) return;
    if (from.term.termType === 'Literal')
      this.#note(this.#checkLiteral(from.term, from.span, tipsOf(path, 'first')), span);
    if (to.term.termType === 'Literal') this.#note(this.#checkLiteral(to.term, to.span, tipsOf(path, 'last')), span);
  }

  #checkLiteral(literal: Literal, span: Span | undefined, tips: readonly Tip[]): Finding | undefined {
    const { spell } = this;
    const reasons = new Set<string>();
    let suggestion: string | undefined;
    for (const { step, end } of tips) {
      const refusal = step.type === 'link' && end === 'range' && this.#constraints.refusal(step.iri, literal);
      if (!refusal) return undefined;
      reasons.add(`${spell(step.iri.value)}, which takes ${refusal.range}`);
      for (const values of refusal.values)
        if (typeof values === 'string') suggestion ??= retyped(literal, values, spell);
    }
    const fault = `This ${spell(literal.datatype.value)} is outside the range of ${[...reasons].join(', and of ')}.`;
    const message = suggestion ? `${fault} Did you mean ${suggestion}?` : fault;
    return { code: 'literal-range', message, span, suggestion };
  }

  /** A term of a GLEEN path has no span. The call stands in for it, and is not what a suggestion should replace. */
  #note(finding: Finding | undefined, span: Span | undefined): void {
    if (finding) this.report(finding.span ? finding : { ...finding, span, suggestion: undefined });
  }
}
