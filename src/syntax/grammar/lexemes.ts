/** What the text of a token means. The scanner has checked it already. */

const ESCAPED: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', b: '\b', f: '\f' };

/** In one pass, so that the character that an escape stands for never starts another. */
export function unescaped(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(/\\(u.{4}|U.{8}|.)/g, (_, code: string) =>
    code.length === 1 ? (ESCAPED[code] ?? code) : String.fromCodePoint(parseInt(code.slice(1), 16)),
  );
}

export function stringValue(image: string): string {
  const quotes = image.length >= 6 && image[1] === image[0] ? 3 : 1;
  return unescaped(image.slice(quotes, -quotes));
}

export function prefixedNameParts(image: string): { prefix: string; local: string } {
  const colon = image.indexOf(':');
  return { prefix: image.slice(0, colon), local: unescaped(image.slice(colon + 1)) };
}
