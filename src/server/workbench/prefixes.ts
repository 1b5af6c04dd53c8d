import { settingsOf, type Route } from '../http/exchange.js';
import { sendJson } from '../http/send.js';

export const prefixes: Route = {
  path: '/api/prefixes',
  methods: { GET: (exchange) => sendJson(exchange, { prefixes: settingsOf(exchange.db).prefixes }) },
};
