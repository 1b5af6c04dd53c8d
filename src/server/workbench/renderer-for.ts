import { isObject, isString } from '../../common/guards.js';
import { HttpError } from '../http/errors.js';
import { queryOptions, settingsOf, type Exchange } from '../http/exchange.js';
import type { View } from '../rendering/choice.js';
import { Renderer } from '../rendering/renderer.js';

/** The prefixes that a request abbreviates with: the database's, and over them those of the user's query. */
export function prefixesOf({ db }: Exchange, { prefixes = {} }: Record<string, unknown>): Record<string, string> {
  if (!isObject(prefixes) || !Object.values(prefixes).every(isString)) {
    throw new HttpError(400, '"prefixes" must map names to IRIs.');
  }
  return { ...settingsOf(db).prefixes, ...(prefixes as Record<string, string>) };
}

export function rendererFor(view: View, exchange: Exchange, body: Record<string, unknown>): Renderer {
  const { highlight } = body;
  if (highlight !== undefined && !isString(highlight)) throw new HttpError(400, '"highlight" must be a string.');
  return new Renderer(view, {
    db: exchange.db,
    queryOptions: queryOptions(exchange),
    prefixes: prefixesOf(exchange, body),
    folder: exchange.options.templates,
    highlight,
  });
}
