/** Generated text that remembers how it was put together, so that it can be made smaller. */
export type Text = string | Phrase;

type Kind = 'pattern' | 'expression' | 'path';

interface Phrase {
  readonly parts: readonly Text[];
  /** A phrase can be replaced by one of the same kind inside it. */
  readonly kind?: Kind;
  readonly removable?: boolean;
}

/** A template tag. Lists are joined by spaces. */
export function text(literals: TemplateStringsArray, ...holes: (Text | readonly Text[])[]): Phrase {
  const spaced = (hole: Text | readonly Text[] = []) => [hole].flat().flatMap((item, i) => (i ? [' ', item] : [item]));
  return { parts: literals.flatMap((literal, i) => [literal, ...spaced(holes[i])]) };
}

export const ofKind = (kind: Kind, content: Text): Text => ({ parts: [content], kind });

export const removable = (content: Text): Text => ({ parts: [content], removable: true });

export const mapStrings = (node: Text, map: (part: string) => string): Text =>
  typeof node === 'string' ? map(node) : { ...node, parts: node.parts.map((part) => mapStrings(part, map)) };

const flatten = (node: Text): string => (typeof node === 'string' ? node : node.parts.map(flatten).join(''));

export const render = (node: Text): string => flatten(node).replace(/ +/g, ' ').trim();

function* inside(node: Phrase, kind: Kind): Generator<Text> {
  for (const part of node.parts) {
    if (typeof part === 'string') continue;
    if (part.kind === kind) yield part;
    yield* inside(part, kind);
  }
}

/** Every text that is one step smaller, the biggest steps first. Some are not valid SPARQL. */
export function* smaller(node: Text): Generator<Text> {
  if (typeof node === 'string') return;
  if (node.removable) yield '';
  if (node.kind) yield* inside(node, node.kind);
  for (const [i, part] of node.parts.entries()) {
    for (const replacement of smaller(part)) yield { ...node, parts: node.parts.with(i, replacement) };
  }
}
