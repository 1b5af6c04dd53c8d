/** Writes a drawing anew from a few shapes, so that it holds nothing that runs, loads or styles the page. */
import { Markup } from '../velocity/values.js';

const SHAPES = new Set(['svg', 'g', 'line', 'polygon', 'polyline', 'path', 'circle', 'ellipse', 'rect', 'text']);
const GEOMETRY = /^(width|height|viewBox|[cr]?[xy][12]?|r|d|points|font-(size|weight)|stroke-(width|dasharray))$/;
const PIECE = /<style>[^<]*<\/style>|<(\/?)([a-z]+)((?:\s+[\w:-]+="[^"<>]*")*)\s*(\/?)>|[^<>]+/gy;

const ROOT =
  ' class="structure" role="img" aria-label="Structure" font-family="sans-serif" stroke-linecap="round" stroke-linejoin="round"';
/** The wide stroke that OpenChemLib lays under a marked bond. */
const MARK = 'rgb(206,226,255)';
/** A luminance between these has a contrast of at least 3 to 1 with white, and with a dark grey. */
const [DARKEST, LIGHTEST] = [0.17, 0.25];

/** Undefined if the text is anything but such a drawing. */
export function safeSvg(text: string): Markup | undefined {
  const source = text.trim();
  if (!source.startsWith('<svg')) return undefined;
  const open: string[] = [];
  let [svg, read] = ['', 0];
  for (const [piece, closes, name, attributes, empty] of source.matchAll(PIECE)) {
    if (read > 0 && open.length === 0) return undefined;
    if (name === undefined) {
      if (open.at(-1) === 'text' && !piece.startsWith('<')) svg += piece;
    } else if (closes) {
      if (open.pop() !== name) return undefined;
      svg += `</${name}>`;
    } else {
      if (!SHAPES.has(name) || (read === 0) !== (name === 'svg')) return undefined;
      svg += `<${name}${read === 0 ? ROOT : ''}${keptAttributes(attributes)}${empty}>`;
      if (!empty) open.push(name);
    }
    read += piece.length;
  }
  return read === source.length && open.length === 0 ? new Markup(svg) : undefined;
}

function keptAttributes(attributes: string): string {
  let kept = '';
  for (const [attribute, name, value] of attributes.matchAll(/([\w:-]+)="([^"]*)"/g)) {
    if (GEOMETRY.test(name) && /^[\w .,+-]*$/.test(value)) kept += ` ${attribute}`;
    else if (name === 'stroke' && value === MARK) kept += ' class="match" stroke="rgb(255,170,0)" opacity="0.45"';
    else if (name === 'stroke' || name === 'fill') kept += ` ${name}="${legible(value)}"`;
  }
  return kept;
}

/** Black and grey become the colour of the text. Other colours keep their hue, at a middling lightness. */
function legible(colour: string): string {
  if (colour === 'none') return colour;
  let channels = /^rgb\((\d{1,3}),(\d{1,3}),(\d{1,3})\)$/.exec(colour)?.slice(1).map(Number);
  if (!channels || Math.max(...channels) - Math.min(...channels) < 16) return 'currentColor';
  while (luminance(channels) > LIGHTEST) channels = channels.map((channel) => channel * 0.97);
  while (luminance(channels) < DARKEST) channels = channels.map((channel) => channel + (255 - channel) * 0.02);
  return `rgb(${channels.map(Math.round).join()})`;
}

function luminance(channels: readonly number[]): number {
  const [red, green, blue] = channels.map((channel) => (channel / 255) ** 2.2);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
