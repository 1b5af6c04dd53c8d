/**
 * The XPath that can be matched as a document streams by: steps down by name, with `/` or `//`, each perhaps with a
 * test of an attribute, and last perhaps an attribute or `text()`.
 */
import { XML_NAMESPACE, type XmlElement, type XmlName } from './xml-events.js';

/** A part that is left out may be anything. */
export type NameTest = Partial<Pick<XmlName, 'uri' | 'local'>>;

interface Step {
  /** After `//`. */
  readonly deep: boolean;
  readonly test: NameTest;
  readonly having?: { readonly test: NameTest; readonly value?: string };
}

const NAME = String.raw`(?:[A-Za-z_][\w.-]*|\*)`;
const TEST = `(?:${NAME}:)?${NAME}`;
const PREDICATE = String.raw`\[@(${TEST})(?: ?= ?(?:"([^"]*)"|'([^']*)'))?\]`;
const STEP = new RegExp(String.raw`(//?)(?:(text\(\))$|@(${TEST})$|(${TEST})(?:${PREDICATE})?)`, 'y');

/** A state has a bit for each step. */
const MOST_STEPS = 29;

/** The state of the node that a path starts from. In a state, bit `i` says that the first `i` steps lead here. */
export const START = 1;

export class SimplePath {
  /** What a state has where all the steps lead. */
  readonly goal: number;

  /** @param deepLeaf Whether the attribute or text stands after `//`. */
  constructor(
    readonly isAbsolute: boolean,
    private readonly steps: readonly Step[],
    readonly leaf: 'element' | 'text' | NameTest,
    private readonly deepLeaf: boolean,
  ) {
    this.goal = 1 << steps.length;
  }

  /** The state of an element, from that of its parent. It is 0 where nothing further down can match. */
  advance(state: number, element: XmlElement): number {
    if (state === 0) return 0;
    const { steps } = this;
    let next = this.deepLeaf ? state & this.goal : 0;
    for (let index = 0; index < steps.length; index++) {
      if ((state & (1 << index)) === 0) continue;
      const step = steps[index];
      if (step.deep) next |= 1 << index;
      if (passes(element, step.test) && (!step.having || has(element, step.having))) next |= 2 << index;
    }
    return next;
  }
}

export function passes(name: XmlName, { uri, local }: NameTest): boolean {
  return (local === undefined || local === name.local) && (uri === undefined || uri === name.uri);
}

function has({ attributes }: XmlElement, { test, value }: NonNullable<Step['having']>): boolean {
  return attributes.some((attribute) => passes(attribute, test) && (value === undefined || value === attribute.value));
}

/** Nothing if the selector is not simple, or not XPath at all. */
export function parseSimplePath(selector: string, prefixes: Readonly<Record<string, string>>): SimplePath | undefined {
  const written = selector.trim();
  const isAbsolute = written.startsWith('/');
  const text = isAbsolute ? written : /^\.(?:\/|$)/.test(written) ? written.slice(1) : `/${written}`;
  const steps: Step[] = [];
  STEP.lastIndex = 0;
  while (STEP.lastIndex < text.length) {
    const match = STEP.exec(text);
    if (!match || steps.length === MOST_STEPS) return undefined;
    const [, slashes, isText, attribute, element, tested, doubleQuoted, singleQuoted] = match;
    const deep = slashes === '//';
    if (isText) return new SimplePath(isAbsolute, steps, 'text', deep);
    const [test, having] = [attribute ?? element, tested ?? '*'].map((name) => nameTest(name, prefixes));
    if (!test || !having) return undefined;
    if (attribute) return new SimplePath(isAbsolute, steps, test, deep);
    steps.push({ deep, test, having: tested ? { test: having, value: doubleQuoted ?? singleQuoted } : undefined });
  }
  return new SimplePath(isAbsolute, steps, 'element', false);
}

function nameTest(name: string, prefixes: Readonly<Record<string, string>>): NameTest | undefined {
  if (name === '*') return { uri: undefined, local: undefined };
  if (!name.includes(':')) return { uri: '', local: name };
  const [prefix, rest] = name.split(':');
  const local = rest === '*' ? undefined : rest;
  if (prefix === '*') return local ? { uri: undefined, local } : undefined;
  if (prefix === 'xml') return { uri: XML_NAMESPACE, local };
  if (prefix === 'xs' || !Object.hasOwn(prefixes, prefix)) return undefined;
  return { uri: prefixes[prefix], local };
}
