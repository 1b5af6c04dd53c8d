/** Keeps other sites' pages from reading or writing through the user's browser. */
import type { IncomingMessage, ServerResponse } from 'node:http';
import { isIP } from 'node:net';
import type { ServerOptions } from '../options.js';
import { HttpError } from './errors.js';

const HOST = /^(?:\[(?<address>[\da-f:.]+)\]|(?<name>[\w.-]+))(?::\d{1,5})?$/i;

/** The request's URL. An unknown name is refused, since any site can point a name of its own at this address. */
export function checkedUrl({ headers, url = '' }: IncomingMessage, options: ServerOptions): URL {
  const { host = '' } = headers;
  const { address, name = address } = HOST.exec(host.toLowerCase())?.groups ?? {};
  const whole = `http://${host}${url}`;
  if (!name || !url.startsWith('/') || !URL.canParse(whole)) {
    throw new HttpError(400, 'The request needs a Host header and a path.');
  }
  const known = ['localhost', options.host, ...options.hostNames].some((each) => each.toLowerCase() === name);
  if (known || isIP(name)) return new URL(whole);
  throw new HttpError(403, `The server does not answer to "${name}". Start it with --allow-host ${name} if it should.`);
}

/** Refuses what a browser sends for another site, unless CORS allows that site. */
export function checkOrigin(
  request: IncomingMessage,
  response: ServerResponse,
  url: URL,
  options: ServerOptions,
): void {
  const { origin, 'sec-fetch-site': site, 'sec-fetch-dest': destination } = request.headers;
  if (origin === undefined) {
    // Images, scripts and links carry no Origin. A link may open the workbench, and nothing else.
    const opensPage = url.pathname === '/' && destination === 'document';
    if (site === undefined || site === 'none' || site === 'same-origin' || opensPage) return;
    throw new HttpError(403, 'Another site may not link to this address or embed it.');
  }
  // Behind a proxy, the page's scheme may be https.
  if (origin === url.origin || origin === `https://${url.host}`) return;
  if (!options.cors.includes(origin) && !options.cors.includes('*')) {
    throw new HttpError(403, `Pages of ${origin} may not use this server. Start it with --cors to allow an origin.`);
  }
  response.setHeader('Access-Control-Allow-Origin', options.cors.includes('*') ? '*' : origin);
  response.setHeader('Access-Control-Expose-Headers', 'Location');
}
