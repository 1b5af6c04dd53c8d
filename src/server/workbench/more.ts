import { isObject, isString } from '../../common/guards.js';
import { parseJson, readJson } from '../http/body.js';
import { HttpError } from '../http/errors.js';
import type { Route } from '../http/exchange.js';
import { sendJson } from '../http/send.js';
import { readValue } from '../rendering/wire.js';
import type { Value } from '../velocity/values.js';
import { rendererFor } from './renderer-for.js';

export const more: Route = {
  path: '/api/more',
  methods: {
    async POST(exchange) {
      const body = await readJson(exchange);
      const part = isString(body.more) && parseJson(body.more);
      if (!isObject(part) || !isString(part.template) || !part.template.startsWith('part/') || !isObject(part.values)) {
        throw new HttpError(400, '"more" must be the data-more attribute of a button.');
      }
      const variables = Object.entries(part.values).map(([name, json]): [string, Value] => [name, readValue(json)]);
      sendJson(exchange, { html: await rendererFor('page', exchange, body).showPart(part.template, variables) });
    },
  },
};
