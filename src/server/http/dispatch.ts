import { HttpError } from './errors.js';
import type { Exchange, Method, Route } from './exchange.js';

/** Hands a request to the first route that has its path. */
export async function dispatch(routes: readonly Route[], exchange: Exchange): Promise<void> {
  const { request, response, url } = exchange;
  const { pathname } = url;
  const route = routes.find(({ path }) => (typeof path === 'string' ? path === pathname : path.test(pathname)));
  if (!route) throw new HttpError(404, `There is nothing at ${pathname}. The SPARQL endpoint is /sparql.`);

  const method = (request.method === 'HEAD' ? 'GET' : request.method) as Method;
  const answer = route.methods[method];
  if (answer) return answer(exchange);

  const allowed = [...Object.keys(route.methods), ...(route.methods.GET ? ['HEAD'] : []), 'OPTIONS'].join(', ');
  if (request.method !== 'OPTIONS') {
    throw new HttpError(405, `${pathname} takes ${allowed}, but not ${request.method}.`, { Allow: allowed });
  }
  if (response.hasHeader('Access-Control-Allow-Origin')) {
    response.setHeader('Access-Control-Allow-Methods', allowed);
    response.setHeader('Access-Control-Allow-Headers', 'Accept, Authorization, Content-Type');
    response.setHeader('Access-Control-Max-Age', 600);
  }
  response.writeHead(204, { Allow: allowed }).end();
}
