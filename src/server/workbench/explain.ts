import { readJson } from '../http/body.js';
import { queryOptions, type Route } from '../http/exchange.js';
import { sendJson } from '../http/send.js';
import { textOf } from './editor-text.js';
import type { PlanNode } from './messages.js';

export const explain: Route = {
  path: '/api/explain',
  methods: {
    async POST(exchange) {
      const body = await readJson(exchange);
      const options = { ...queryOptions(exchange), analyze: body.analyze === true };
      sendJson(exchange, (await exchange.db.explain(textOf(body), options)) satisfies PlanNode);
    },
  },
};
