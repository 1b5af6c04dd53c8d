// The small web server behind the examples that call services.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

/**
 * Answers on the loopback address, and counts the requests by path. A route takes the parameters of the URL or the
 * form, and gives XML as text or bytes, or a value to send as JSON.
 */
export async function serve(routes) {
  const requests = {};
  const server = createServer(async (request, response) => {
    const { pathname, search } = new URL(request.url, 'http://127.0.0.1');
    requests[pathname] = (requests[pathname] ?? 0) + 1;
    if (!Object.hasOwn(routes, pathname)) return response.writeHead(404).end();
    try {
      const reply = routes[pathname](new URLSearchParams(request.method === 'POST' ? await text(request) : search));
      const isXml = typeof reply === 'string' || reply instanceof Uint8Array;
      response.setHeader('content-type', isXml ? 'application/xml' : 'application/json');
      response.end(isXml ? reply : JSON.stringify(reply));
    } catch (error) {
      response.writeHead(400).end(error.message);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  return { origin, requests, close: () => server.close().closeAllConnections() };
}
