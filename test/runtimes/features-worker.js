import { open } from 'tercet';
import { tryFeatures } from './features.js';

// Outside a request, workerd forbids timers, random numbers and I/O. Within one, it forbids those of another request.
const shared = await open({ network: true, http: { connections: 2 } });

export default {
  async fetch(request) {
    const { searchParams } = new URL(request.url);
    if (searchParams.has('origin')) return Response.json(await tryFeatures(searchParams.get('origin')));
    const text = await request.text();
    return Response.json(
      searchParams.has('update') ? await shared.update(text).then(() => shared.size) : await shared.query(text),
    );
  },
};
