const SCHEME = /^[A-Za-z][A-Za-z\d+.-]*:/;
const PARTS = /^([A-Za-z][A-Za-z\d+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/s;
const ABSOLUTE_IRI = /^[A-Za-z][A-Za-z\d+.-]*:[^\0- <>"{}|^`\\]*$/;

/** The characters that Turtle and SPARQL keep out of an IRI. It is global: use it with `search` or `replace`. */
export const NOT_IN_IRI = /[\0- <>"{}|^`\\]/g;

export function isAbsoluteIri(text: string): boolean {
  return ABSOLUTE_IRI.test(text);
}

/** With the characters that an IRI can't hold percent-encoded. */
export function escapeIri(text: string): string {
  return text.replace(NOT_IN_IRI, (character) => encodeURIComponent(character));
}

function split(iri: string): { scheme: string; authority?: string; path: string; query?: string; fragment: string } {
  const [, scheme = '', authority, path = '', query, fragment = ''] = PARTS.exec(iri) ?? [];
  return { scheme, authority, path, query, fragment };
}

function removeDotSegments(path: string): string {
  const rooted = path.startsWith('/');
  const segments = (rooted ? path.slice(1) : path).split('/');
  const kept: string[] = [];
  for (const segment of segments) {
    if (segment === '..') kept.pop();
    else if (segment !== '.') kept.push(segment);
  }
  if (segments.at(-1) === '.' || segments.at(-1) === '..') kept.push('');
  return (rooted ? '/' : '') + kept.join('/');
}

/** RFC 3986, section 5.2. An absolute IRI is never normalised, and without a base a relative one stays as it is. */
export function resolveIri(iri: string, baseIRI: string | undefined): string {
  if (baseIRI === undefined || SCHEME.test(iri)) return iri;
  const base = split(baseIRI);
  const { authority, path, query, fragment } = split(iri);
  if (authority !== undefined) return base.scheme + authority + removeDotSegments(path) + (query ?? '') + fragment;

  const origin = base.scheme + (base.authority ?? '');
  if (path === '') return origin + base.path + (query ?? base.query ?? '') + fragment;
  const folder = base.authority && base.path === '' ? '/' : base.path.slice(0, base.path.lastIndexOf('/') + 1);
  return origin + removeDotSegments(path.startsWith('/') ? path : folder + path) + (query ?? '') + fragment;
}
