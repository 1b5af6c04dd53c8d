const DECLARATION = /<!--.*?-->|<!ENTITY\s+([^\s%]\S*)\s+(?:"([^"]*)"|'([^']*)')\s*>/gs;
const predefined = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

/** Entities stand for namespaces and short phrases. The limit stops ones that multiply each other. */
const LONGEST_ENTITY = 8192;

/** The text of each entity that a DOCTYPE declares, with the entities inside it expanded. External ones are never read. */
export function declaredEntities(doctype: string): Map<string, string> {
  const declared = new Map<string, string>();
  for (const [, name, doubleQuoted, singleQuoted] of doctype.matchAll(DECLARATION)) {
    if (name && !declared.has(name) && !predefined.has(name)) declared.set(name, doubleQuoted ?? singleQuoted);
  }

  const expanded = new Map(predefined);
  function expand(name: string, within: readonly string[]): string {
    if (name.startsWith('#')) return String.fromCodePoint(Number(`0${name.slice(1)}`));
    const known = expanded.get(name);
    if (known !== undefined) return known;
    const value = declared.get(name);
    if (value === undefined) throw new Error(`The entity &${name}; is not declared`);
    if (within.includes(name)) throw new Error(`The entity &${name}; refers to itself`);
    const text = value.replace(/&([^\s&;]+);/g, (_, inner: string) => expand(inner, [...within, name]));
    if (text.length > LONGEST_ENTITY) throw new Error(`The entity &${name}; is over ${LONGEST_ENTITY} characters long`);
    expanded.set(name, text);
    return text;
  }
  return new Map([...declared.keys()].map((name) => [name, expand(name, [])]));
}
