import type { IToken } from '@traqula/chevrotain';
import { spanOfToken } from '../../syntax/grammar/tree.js';
import { SourceError } from '../../syntax/source.js';
import { closest } from '../../syntax/spelling.js';
import { isFunctionName, signatures, type Signature } from './signatures.js';
import * as token from './tokens.js';
import { CURRENT_ITEM, type Expression, type LiteralTest, type Operator, type Step } from './tree.js';

export type Prefixes = Readonly<Record<string, string>>;

const MIRRORED: Record<Operator, Operator> = { '=': '=', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

/** Undefined if the text does not start with a known prefix and its colon. */
export function expand(text: string, prefixes: Prefixes): string | undefined {
  const colon = text.indexOf(':');
  const prefix = text.slice(0, colon);
  if (colon < 0 || !Object.hasOwn(prefixes, prefix) || text.startsWith('//', colon + 1)) return undefined;
  return prefixes[prefix] + text.slice(colon + 1);
}

/** Makes the nodes of the tree that take more than syntax: it expands names, and checks calls. */
export class TreeBuilder {
  /** Where each string stands, for an error about its prefix. */
  readonly #strings = new Map<LiteralTest, IToken>();

  constructor(
    private readonly text: string,
    private readonly prefixes: Prefixes,
  ) {}

  /** Of a prefixed name or a namespace. */
  iri(name: IToken): string {
    return this.#expand(name.image.replace(/\*$/, ''), name);
  }

  literal(first: IToken, annotation: IToken | undefined): LiteralTest {
    const test: LiteralTest = {
      type: 'literal',
      text: first.tokenType === token.string ? first.image.slice(1, -1) : undefined,
      language: annotation?.tokenType === token.language ? annotation.image.slice(1).toLowerCase() : undefined,
      datatype: annotation?.tokenType === token.name ? this.iri(annotation) : undefined,
    };
    this.#strings.set(test, first);
    return test;
  }

  comparison(first: Expression, { image }: IToken, second: Expression): Expression {
    let [left, operator, right] = [asValue(first), image as Operator, asValue(second)];
    if (left.type === 'constant') [left, operator, right] = [right, MIRRORED[operator], left];
    if (right.type !== 'constant') return { type: 'comparison', operator, left, right };

    if (left.type === 'call' && left.name === 'uri' && typeof right.value === 'string' && !right.isIri) {
      right = { type: 'constant', value: expand(right.value, this.prefixes) ?? right.value };
    }
    if (left.type !== 'path' || left.steps.length === 0) return { type: 'comparison', operator, left, right };
    // As a condition of the last step, it guides the search, which then need not list every path.
    const last = left.steps[left.steps.length - 1];
    const conditions = [...last.conditions, { type: 'comparison', operator, left: CURRENT_ITEM, right } as const];
    const from = left.from === 'step' ? 'item' : left.from;
    return { type: 'and', operands: [{ type: 'path', from, steps: left.steps.with(-1, { ...last, conditions }) }] };
  }

  call(nameToken: IToken, given: readonly Expression[]): Expression {
    const name = nameToken.image;
    if (name === 'rp') this.#fail('rp takes only the current arc: write rp(.).', nameToken);
    if (!isFunctionName(name)) {
      const meant = closest(name, Object.keys(signatures));
      this.#fail(`There is no function ${name}.${meant ? ` Did you mean ${meant}?` : ''}`, nameToken);
    }
    const { least, most, takesPath }: Signature = signatures[name];
    if (given.length < least || given.length > most) {
      const range = least === most ? least : most === Infinity ? `${least} or more` : `${least} or ${most}`;
      this.#fail(`${name} takes ${range} argument${most === 1 ? '' : 's'}, but has ${given.length}.`, nameToken);
    }
    if (takesPath && given[0].type !== 'path') this.#fail(`${name} takes a path, such as '.'.`, nameToken);

    const prefixed = name === 'exp' && loneString(given[0]);
    const keepsSteps = takesPath || name === 'boolean' || name === 'not';
    if (!prefixed) return { type: 'call', name, args: keepsSteps ? given : given.map(asValue) };
    return {
      type: 'constant',
      value: this.#expand(prefixed.text, this.#strings.get(prefixed) ?? nameToken),
      isIri: true,
    };
  }

  #expand(name: string, place: IToken): string {
    const iri = expand(name, this.prefixes);
    if (iri !== undefined) return iri;
    if (!/^[^:]*:(?!\/\/)/.test(name)) this.#fail('exp takes a prefixed name, such as "ex:a".', place);
    const prefix = name.slice(0, name.indexOf(':'));
    const meant = closest(prefix, Object.keys(this.prefixes));
    const advice = meant ? `Did you mean ${meant}:?` : 'Declare it among the prefixes.';
    return this.#fail(`The prefix ${prefix}: is unknown. ${advice}`, place);
  }

  #fail(reason: string, place: IToken): never {
    throw new SourceError(reason, this.text, spanOfToken(place));
  }
}

function loneStep(expression: Expression): Step | undefined {
  const isLone = expression.type === 'path' && expression.from === 'step' && expression.steps.length === 1;
  return isLone ? expression.steps[0] : undefined;
}

export function loneString(expression: Expression): (LiteralTest & { readonly text: string }) | undefined {
  const test = loneStep(expression)?.test;
  return test?.type === 'literal' && test.text !== undefined ? (test as LiteralTest & { text: string }) : undefined;
}

/** Where a value is wanted, a string is itself, and not a step that matches it. */
function asValue(expression: Expression): Expression {
  const test = loneString(expression);
  if (!test) return expression;
  return { type: 'constant', value: test.text, literal: (test.language ?? test.datatype) ? test : undefined };
}

/** In a gap's condition, `*` is the item that is passed over, and not one next to it. */
export function gapConditions(expression: Expression): readonly Expression[] {
  if (expression.type === 'and') return expression.operands.flatMap(gapConditions);
  if (expression.type === 'or') {
    return [
      { type: 'or', operands: expression.operands.map((each) => ({ type: 'and', operands: gapConditions(each) })) },
    ];
  }
  const step = loneStep(expression);
  return step?.test.type === 'any' && !step.inward ? step.conditions : [expression];
}
