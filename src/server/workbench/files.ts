import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { HttpError } from '../http/errors.js';
import type { Route } from '../http/exchange.js';
import { send } from '../http/send.js';

const MEDIA_TYPES = new Map([
  ['.css', 'text/css'],
  ['.html', 'text/html'],
  ['.js', 'text/javascript'],
  ['.json', 'application/json'],
  ['.png', 'image/png'],
  ['.svg', 'image/svg+xml'],
  ['.txt', 'text/plain'],
  ['.woff2', 'font/woff2'],
]);

/** The editor writes its own style element, for which the page gets the nonce in place of `{{nonce}}`. */
const policy = (nonce: string): string =>
  `default-src 'none'; script-src 'self'; style-src 'self' 'nonce-${nonce}'; img-src 'self' data:; font-src 'self'; ` +
  `connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'`;

/** The page's own files. No step of a path starts with a dot or holds an escape, so none leads out of the folder. */
export const files: Route = {
  path: /^\/$|^(\/\w[\w.-]*)*\/\w[\w.-]*\.\w+$/,
  methods: {
    async GET({ url, response, options }) {
      const name = url.pathname === '/' ? '/index.html' : url.pathname;
      const type = MEDIA_TYPES.get(extname(name));
      const content = type && (await readFile(join(options.workbench, name)).catch(() => undefined));
      if (!type || !content) throw new HttpError(404, `The workbench has no ${name}. The SPARQL endpoint is /sparql.`);
      const nonce = randomBytes(16).toString('base64');
      response.setHeader('Content-Security-Policy', policy(nonce));
      response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
      send(response, 200, type, type === 'text/html' ? content.toString().replaceAll('{{nonce}}', nonce) : content);
    },
  },
};
