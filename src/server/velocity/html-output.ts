import { toNTriples } from '../../terms/n-triples.js';
import type { Output } from './output.js';
import { isTerm, Markup, textOf, type Value } from './values.js';

const MAX_CHARACTERS = 8_000_000;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

const URL_ATTRIBUTE = /^(href|xlink:href|src|srcset|action|formaction|poster|cite|data|ping|background)$/;
/** Their values are programs, style, documents or, in SVG's animations, any other attribute's value. */
const CODE_ATTRIBUTE = /^(on.*|style|srcdoc|http-equiv|content|attributename|to|from|by|values)$/;
/** The start of a URL that can run nothing, whatever follows. */
const SAFE_URL = /^(https?:|mailto:|[\w.-]*[/?#])/i;

/** The last attribute of an unfinished tag, if the tag stops inside its quotes. */
const OPEN_ATTRIBUTE = /^(?:[^=]|=\s*(?:"[^"]*"|'[^']*'|[^\s"']\S*\s))*?([^\s=/]+)\s*=\s*(?:"([^"]*)|'([^']*))$/;
/** A finished piece of HTML. Text comes first, for speed. */
const PIECE =
  /[^<]+|<(?=[^a-z/!?])|<!--[^]*?-->|<(script|style)\b[^]*?<\/\1\s*>|<(?!!--|(?:script|style)\b)(?:[^>=]|=\s*(?:"[^"]*"|'[^']*'|[^\s"'>][^\s>]*(?=[\s>])|(?=>)))*>/iy;

export const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (character) => ENTITIES[character]);

/** Escapes each value for its place: text, an attribute or a URL. Where no escape is enough, it refuses. */
export class HtmlOutput implements Output {
  #finished = '';
  /** The tag, comment, script or style that is still open. */
  #open = '';

  get html(): string {
    if (this.#open !== '') throw new Error(`This HTML is never closed: ${this.#open.slice(0, 40)}`);
    return this.#finished;
  }

  text(text: string): void {
    const rest = this.#open + text;
    let end = (PIECE.lastIndex = 0);
    while (PIECE.test(rest)) end = PIECE.lastIndex;
    this.#finished += rest.slice(0, end);
    this.#open = rest.slice(end);
    if (this.#finished.length + this.#open.length > MAX_CHARACTERS) throw new Error('The template prints too much.');
  }

  value(value: Value): void {
    if (this.#open !== '') this.text(escapeHtml(this.#inAttribute(textOf(value))));
    else if (value instanceof Markup) this.text(value.html);
    else this.text(escapeHtml(isTerm(value) ? toNTriples(value) : textOf(value)));
  }

  missing(spelling: string): void {
    this.text(escapeHtml(spelling));
  }

  #inAttribute(text: string): string {
    const match = /^<(!|\?|(script|style)\b)/i.test(this.#open) ? null : OPEN_ATTRIBUTE.exec(this.#open);
    if (!match) throw new Error('A value may stand in text or in a quoted attribute, and nowhere else in HTML.');
    const [name, before] = [match[1].toLowerCase(), match[2] ?? match[3]];
    if (CODE_ATTRIBUTE.test(name)) throw new Error(`A value may not stand in the attribute ${name}.`);
    if (!URL_ATTRIBUTE.test(name)) return text;
    if (before === '') return SAFE_URL.test(text) ? text : '#';
    if (SAFE_URL.test(before)) return encodeURIComponent(text);
    throw new Error(`A value in ${name} must start the URL, or follow an HTTP address, a path or a "#".`);
  }
}
