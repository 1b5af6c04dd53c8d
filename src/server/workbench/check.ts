import { checkPath } from '../../xpr/syntax/parse.js';
import { readJson } from '../http/body.js';
import { queryOptions, type Route } from '../http/exchange.js';
import { sendJson } from '../http/send.js';
import { pathIn, textOf, type PathText } from './editor-text.js';
import type { Finding } from './messages.js';

export const check: Route = {
  path: '/api/check',
  methods: {
    async POST(exchange) {
      const text = textOf(await readJson(exchange));
      const path = pathIn(text, exchange);
      const findings: Finding[] = path ? findingsOf(path) : await exchange.db.check(text, queryOptions(exchange));
      sendJson(exchange, { findings });
    },
  },
};

function findingsOf({ expression, prefixes }: PathText): Finding[] {
  const error = checkPath(expression, prefixes);
  if (!error) return [];
  const { reason, line = 1, column = 1, endLine, endColumn } = error;
  return [{ severity: 'error', code: 'syntax', message: reason, line, column, endLine, endColumn }];
}
