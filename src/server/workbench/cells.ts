import { setImmediate } from 'node:timers/promises';
import { readJson } from '../http/body.js';
import { HttpError } from '../http/errors.js';
import type { Route } from '../http/exchange.js';
import { sendJson } from '../http/send.js';
import { readTerm } from '../rendering/wire.js';
import { rendererFor } from './renderer-for.js';

const MAX_CELLS = 500;

export const cells: Route = {
  path: '/api/cells',
  methods: {
    async POST(exchange) {
      const body = await readJson(exchange);
      if (!Array.isArray(body.terms) || body.terms.length > MAX_CELLS) {
        throw new HttpError(400, `"terms" must be a list of ${MAX_CELLS} terms at most.`);
      }
      const renderer = rendererFor('item', exchange, body);
      const rendered: string[] = [];
      for (const term of body.terms.map(readTerm)) {
        rendered.push(await renderer.show(term));
        // Drawing holds the thread, so other requests get a turn between cells.
        await setImmediate(undefined, { signal: exchange.signal });
      }
      sendJson(exchange, { cells: rendered });
    },
  },
};
