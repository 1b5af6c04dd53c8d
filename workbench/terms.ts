import type { JsonTerm, Prefixes } from './api.js';
import { element } from './dom.js';

const NUMERIC = /^http:\/\/www\.w3\.org\/2001\/XMLSchema#(\w*[iI]nteger|decimal|double|float|long|int|short|byte)$/;
const LOCAL_NAME = /^([\p{L}\d_]([\p{L}\d_.-]*[\p{L}\d_-])?)?$/u;

export function prefixedName(iri: string, prefixes: Prefixes): string | undefined {
  let shortest: string | undefined;
  for (const [prefix, namespace] of Object.entries(prefixes)) {
    if (!iri.startsWith(namespace) || !LOCAL_NAME.test(iri.slice(namespace.length))) continue;
    const name = `${prefix}:${iri.slice(namespace.length)}`;
    if (!shortest || name.length < shortest.length) shortest = name;
  }
  return shortest;
}

/** The IRI of `<iri>` or `prefix:local`. */
export function expand(name: string, prefixes: Prefixes): string | undefined {
  if (name.startsWith('<')) return name.slice(1, -1);
  const [, prefix, local] = /^([^:]*):(.*)$/.exec(name) ?? [];
  return Object.hasOwn(prefixes, prefix) ? prefixes[prefix] + local : undefined;
}

/** For where there is little room: a prefixed name, or else the IRI's last part. */
export function shortName(iri: string, prefixes: Prefixes): string {
  return prefixedName(iri, prefixes) ?? /[^#/]*[#/]*$/.exec(iri)![0];
}

export function isNumber(term: JsonTerm): boolean {
  return term.type === 'literal' && NUMERIC.test(term.datatype ?? '');
}

export function keyOf(term: JsonTerm): string {
  return JSON.stringify(term);
}

/** What the details pane opens. Only resources have one. */
export function addressOf(term: JsonTerm): string | undefined {
  if (term.type === 'uri') return term.value;
  return term.type === 'bnode' ? `_:${term.value}` : undefined;
}

/** As a query would write it. */
export function spell(term: JsonTerm, prefixes: Prefixes): string {
  switch (term.type) {
    case 'uri':
      return prefixedName(term.value, prefixes) ?? `<${term.value}>`;
    case 'bnode':
      return `_:${term.value}`;
    case 'triple': {
      const { subject, predicate, object } = term.value;
      return `<<( ${[subject, predicate, object].map((part) => spell(part, prefixes)).join(' ')} )>>`;
    }
    case 'literal': {
      const text = JSON.stringify(term.value);
      if (term['xml:lang']) return `${text}@${term['xml:lang']}${term['its:dir'] ? `--${term['its:dir']}` : ''}`;
      return term.datatype ? `${text}^^${spell({ type: 'uri', value: term.datatype }, prefixes)}` : text;
    }
  }
}

/** As `#url` writes one. */
export function linkTo(address: string, text: string): HTMLAnchorElement {
  const link = element('a', { href: `#iri=${encodeURIComponent(address)}`, title: address }, text);
  link.dataset.iri = address;
  return link;
}
