import type { RdfXmlParser } from 'rdfxml-streaming-parser';

export type XmlTag = Parameters<RdfXmlParser['onTag']>[0];

const references = new Map(Object.entries({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }));

const reference = (character: string): string =>
  references.get(character) ?? `&#x${character.charCodeAt(0).toString(16).toUpperCase()};`;

export const escapeText = (text: string): string => text.replace(/[&<>\r]/g, reference);

/**
 * A start tag as an `rdf:XMLLiteral` holds it, by exclusive canonicalisation: it declares the namespaces that it uses
 * and that are not yet in `outer`, and its attributes are sorted and escaped.
 */
export function inLiteral(
  tag: XmlTag,
  outer: ReadonlyMap<string, string> = new Map(),
): { written: XmlTag; scope: ReadonlyMap<string, string> } {
  const scope = new Map(outer);
  const attributes = Object.values(tag.attributes).filter(({ name }) => !/^xmlns(:|$)/.test(name));
  const declarations: [string, string][] = [];
  for (const { prefix, uri } of [tag, ...attributes.filter(({ prefix }) => prefix !== '' && prefix !== 'xml')]) {
    if ((scope.get(prefix) ?? '') === uri) continue;
    scope.set(prefix, uri);
    declarations.push([prefix ? `xmlns:${prefix}` : 'xmlns', uri]);
  }
  declarations.sort(([a], [b]) => (a < b ? -1 : 1));
  attributes.sort((a, b) => (`${a.uri} ${a.local}` < `${b.uri} ${b.local}` ? -1 : 1));
  const entries = [...declarations, ...attributes.map(({ name, value }) => [name, value])].map(
    ([name, value]) =>
      [name, { name, prefix: '', local: name, uri: '', value: value.replace(/[&<"\t\n\r]/g, reference) }] as const,
  );
  return { written: { ...tag, attributes: Object.fromEntries(entries) }, scope };
}
