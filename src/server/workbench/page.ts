import { isString } from '../../common/guards.js';
import { readJson } from '../http/body.js';
import type { Route } from '../http/exchange.js';
import { sendJson } from '../http/send.js';
import { addressOf, expand, readTerm } from '../rendering/wire.js';
import { prefixesOf, rendererFor } from './renderer-for.js';

export const page: Route = {
  path: '/api/page',
  methods: {
    async POST(exchange) {
      const body = await readJson(exchange);
      const term = readTerm(isString(body.iri) ? expand(body.iri.trim(), prefixesOf(exchange, body)) : body.iri);
      sendJson(exchange, { iri: addressOf(term), html: await rendererFor('page', exchange, body).show(term) });
    },
  },
};
