import Negotiator from 'negotiator';
import { findFormat, listFormats, type FormatNames } from '../../io/formats.js';
import { HttpError } from './errors.js';
import type { Exchange } from './exchange.js';

/** The media type that suits `Accept` best, the first format's if any will do. A link can ask by `format` instead. */
export function negotiate({ request }: Exchange, formats: readonly FormatNames[], asked?: string): string {
  if (asked) {
    const format = findFormat(formats, asked.replaceAll(' ', '+'));
    if (format) return format.mediaTypes[0];
    throw new HttpError(406, `This answer cannot be "${asked}". The formats are ${listFormats(formats)}.`);
  }
  const usual = formats.map(({ mediaTypes }) => mediaTypes[0]);
  const offered = new Set([...usual, ...formats.flatMap(({ mediaTypes }) => mediaTypes)]);
  // A parameter such as a charset or a profile would keep a range from matching.
  const accept = request.headers.accept?.replace(/;\s*(?!q=)[\w-]+=(?:"[^"]*"|[^;,]*)/gi, '') || '*/*';
  const best = new Negotiator({ headers: { accept } }).mediaType([...offered]);
  if (best) return best;
  throw new HttpError(406, `This answer cannot be ${accept}. It can be ${usual.join(', ')}.`);
}
