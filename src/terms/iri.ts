const REFERENCE = /^([a-zA-Z][a-zA-Z\d+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/s;

/** Resolves a reference as RFC 3986 does. An absolute IRI stays as it is, since RDF doesn't normalise IRIs. */
export function resolveIri(reference: string, base: string): string {
  const [, scheme, authority, path, query = '', fragment = ''] = REFERENCE.exec(reference)!;
  if (scheme) return reference;
  const [, baseScheme = '', baseAuthority = '', basePath, baseQuery = ''] = REFERENCE.exec(base)!;
  if (authority) return baseScheme + authority + withoutDotSegments(path) + query + fragment;
  if (path === '') return baseScheme + baseAuthority + basePath + (query || baseQuery) + fragment;
  const folder = baseAuthority && basePath === '' ? '/' : basePath.slice(0, basePath.lastIndexOf('/') + 1);
  return baseScheme + baseAuthority + withoutDotSegments(path[0] === '/' ? path : folder + path) + query + fragment;
}

function withoutDotSegments(path: string): string {
  const root = path[0] === '/' ? '/' : '';
  const segments = path.slice(root.length).split('/');
  const kept: string[] = [];
  for (const [index, segment] of segments.entries()) {
    if (segment === '..') kept.pop();
    if (segment !== '.' && segment !== '..') kept.push(segment);
    else if (index === segments.length - 1) kept.push('');
  }
  return root + kept.join('/');
}
