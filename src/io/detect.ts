import type { FileFormat } from './file-format.js';
import { findFormat, jsonLd, nQuads, nTriples, rdfFormats, rdfXml, trig, turtle, turtleFamily } from './formats.js';

const NODE = String.raw`(?:<[^<>\s]*>|_:[^\s<]+(?=[\s<]))`;
const LITERAL = String.raw`"(?:[^"\\\r\n]|\\.)*"(?:@[\w-]+|\^\^<[^<>\s]*>)?`;
const TRIPLE = String.raw`^${NODE}[ \t]*<[^<>\s]*>[ \t]*(?:${NODE}|${LITERAL})[ \t]*`;
const TRIPLE_LINE = new RegExp(String.raw`${TRIPLE}\.`);
const QUAD_LINE = new RegExp(String.raw`${TRIPLE}${NODE}[ \t]*\.`, 'm');
const DIRECTIVE = /^(?:@prefix|@base|@version|prefix\s|base\s*<)/i;
const GRAPH_BLOCK = /^[ \t]*(?:graph\s+)?(?:<[^<>\s]*>|[\w.-]*:[^\s{"']*)?\s*\{/im;
const XML = /^<(?:\?xml|!--|!DOCTYPE|[\w.:-]+\s+[\w.:-]+\s*=)/i;
const JSON_START = /^(?:\[\s*)?\{\s*(?:"|\}\s*\]?\s*$)|^\[\s*\]\s*$/;

/**
 * The format of a file that the caller did not name one for. The extension decides, or the media type that a server
 * sent, unless the content is plainly something else. Undefined if neither tells.
 */
export function detectFormat(
  hints: { readonly name?: string; readonly mediaType?: string; readonly lenient?: boolean },
  start: string,
  extraFormats: readonly FileFormat[],
): FileFormat | undefined {
  const recognized = extraFormats.find((format) => format.recognize?.(start));
  if (recognized) return recognized;

  const formats = [...extraFormats, ...rdfFormats];
  const named = findFormat(formats, hints.mediaType ?? '') ?? findFormat(formats, extensionOf(hints.name ?? ''));
  const content = withoutLeadingComments(start);
  if (XML.test(content)) return rdfXml;
  if (JSON_START.test(content)) return jsonLd;

  if (DIRECTIVE.test(content)) {
    return named === trig || (named === turtle && !GRAPH_BLOCK.test(content)) ? named : turtleFamily;
  }
  if (TRIPLE_LINE.test(content) || QUAD_LINE.exec(content)?.index === 0) {
    if (named === nQuads || named === nTriples) return QUAD_LINE.test(content) ? nQuads : named;
    if (named !== turtle && named !== trig) return hints.lenient ? nQuads : turtleFamily;
    if (QUAD_LINE.test(content)) return turtleFamily;
  }
  // The line that a lenient load is to skip may be the first.
  if (!named && hints.lenient && TRIPLE_LINE.test(content.replace(/^.*\s*/, ''))) return nQuads;
  return named === turtle && GRAPH_BLOCK.test(content) ? turtleFamily : named;
}

function extensionOf(name: string): string {
  const path = /^https?:/i.test(name) ? name.replace(/[?#].*/s, '') : name;
  return /\.(\w+)$/.exec(path.replace(/\.(gz|gzip)$/i, ''))?.[1] ?? '';
}

function withoutLeadingComments(text: string): string {
  return text.replace(/^(?:\s|#[^\r\n]*)*/, '');
}
