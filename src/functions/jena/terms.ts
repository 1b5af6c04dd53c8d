/** The `apf:` functions that work on terms alone. */
import type { Watch } from '../../eval/expressions/regex/backtrack.js';
import { BoundedRegex } from '../../eval/expressions/regex/bounded-regex.js';
import { factory, type Term } from '../../terms/factory.js';
import type { CallEstimate, PropertyFunction } from '../procedures/definitions.js';
import { constantsOf, engineOf } from '../procedures/invocation.js';

type Definition = Omit<PropertyFunction, 'iri'>;

/** Tercet's own, as in package.json. */
const VERSION = '0.1.0';

const oneRow = (): CallEstimate => ({ rows: 1, cost: 20 });
const hasText = ({ termType }: Term): boolean => termType === 'NamedNode' || termType === 'Literal';

export const assign: Definition = {
  subject: 'either',
  object: 'either',
  needs: (subject, object) => (subject || object ? undefined : 'its subject or its object'),
  estimate: oneRow,
  call: (subject, object) => ({ subject: object ?? subject, object: subject ?? object }),
};

export const str: Definition = {
  subject: 'output',
  object: 'input',
  estimate: oneRow,
  call: (_, object) => (hasText(object as Term) ? { subject: factory.literal((object as Term).value) } : []),
};

export const blankNode: Definition = {
  subject: 'input',
  object: 'output',
  estimate: oneRow,
  call(subject) {
    const { termType, value } = subject as Term;
    return termType === 'BlankNode' ? { object: factory.literal(value) } : [];
  },
};

export const concat: Definition = {
  subject: 'output',
  object: { each: 'input' },
  estimate: oneRow,
  call(_, object) {
    const parts = object as Term[];
    return parts.every(hasText) ? { subject: factory.literal(parts.map(({ value }) => value).join('')) } : [];
  },
};

/** The local name is the longest XML name that the IRI ends in. */
export const splitIRI: Definition = {
  subject: 'input',
  object: ['output', 'output'],
  estimate: oneRow,
  call(subject, _, context) {
    const { termType, value: iri } = subject as Term;
    if (termType !== 'NamedNode') return [];
    const characters = [...iri];
    const tail = characters
      .slice(characters.findLastIndex((each) => /[^\p{L}\p{M}\p{N}_.\u00B7-]/u.test(each)) + 1)
      .join('');
    const local = tail.replace(/^[^\p{L}_]+/u, '');
    const namespace = iri.slice(0, iri.length - local.length);
    // A query may write the namespace as a string.
    const [, written] = constantsOf(context);
    return { object: [written?.value === namespace ? written : factory.namedNode(namespace), factory.literal(local)] };
  },
};

export const strSplit: Definition = {
  subject: 'output',
  object: ['input', 'input'],
  *call(_, object, context) {
    const [text, separator] = object as Term[];
    if (text.termType !== 'Literal' || separator.termType !== 'Literal') return;
    const [tested] = constantsOf(context);
    for (const piece of split(text.value, separator.value, engineOf(context).execution)) {
      const value = piece.trim();
      if (tested && value !== tested.value) continue;
      yield { subject: factory.literal(value) };
      if (tested) return;
    }
  },
};

/** As Java splits: groups add no pieces, and empty pieces at the end are dropped. */
function* split(text: string, separator: string, watch: Watch): Iterable<string> {
  let from = 0;
  let heldEmpty = 0;
  function* upTo(end: number): Iterable<string> {
    if (end === from) return void heldEmpty++;
    for (; heldEmpty > 0; heldEmpty--) yield '';
    yield text.slice(from, end);
  }
  for (const { 0: found, index } of compile(separator).matchAll(text, watch)) {
    if (index + found.length === 0) continue;
    yield* upTo(index);
    from = index + found.length;
  }
  yield* from === 0 ? [text] : upTo(text.length);
}

function compile(pattern: string): BoundedRegex {
  const [prefix = '', flags = ''] = /^\(\?([ims]+)\)/.exec(pattern) ?? [];
  const source = pattern.slice(prefix.length);
  try {
    return new BoundedRegex(source, `u${flags}`);
  } catch {
    // Java lets any punctuation be escaped, which JavaScript does only outside Unicode mode.
    return new BoundedRegex(source, flags);
  }
}

export const versionARQ: Definition = {
  subject: 'output',
  object: 'output',
  estimate: oneRow,
  call: () => ({ subject: factory.namedNode('urn:tercet:engine'), object: factory.literal(VERSION) }),
};

/** Known, so that a query that relies on it is told, and does not just find nothing. */
export const textMatch: Definition = {
  call() {
    throw new Error('there is no full-text index. Use a FILTER with CONTAINS or REGEX.');
  },
};
