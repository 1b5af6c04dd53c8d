// The drug example's service, in a process of its own. It scores the pairs only once, so that later runs time the client.
import { makeCatalogue } from '../../examples/drug-interactions/data.js';
import { drugRoutes } from '../../examples/drug-interactions/service.js';
import { serve } from '../../examples/serve.js';

const { drugs, padding } = JSON.parse(process.argv[2]);
const routes = drugRoutes(makeCatalogue({ drugs, transporters: 113 }));
const replies = new Map();

/** Elements that no selector reads make the document longer, and leave its rows as they are. */
const padded = (xml) => xml.replaceAll('</row>', `${`<note>${'-'.repeat(72)}</note>`.repeat(padding)}</row>`);

const remembering = (path) => (parameters) => {
  if (!replies.has(path)) {
    const xml = routes[path](parameters);
    replies.set(path, Buffer.from(path === '/similarity' ? padded(xml) : xml));
  }
  return replies.get(path);
};
const tables = ['/drugs', '/transporters', '/smiles', '/similarity'].map((path) => [path, remembering(path)]);
const service = await serve({ ...routes, ...Object.fromEntries(tables) });
process.once('disconnect', service.close).send(service.origin);
