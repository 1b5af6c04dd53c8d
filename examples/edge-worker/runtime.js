// Bundles a worker and starts it in workerd, the runtime of Cloudflare Workers, with no compatibility flag.
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { Miniflare } from 'miniflare';

/** `data` maps the names of `.bin` imports to their bytes, as Wrangler does with files. `options` are Miniflare's. */
export async function startWorker(entry, data = {}, options = {}) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    format: 'esm',
    external: ['*.bin'],
    write: false,
  });
  const folder = dirname(entry);
  return new Miniflare({
    compatibilityDate: '2025-06-01',
    modulesRoot: folder,
    modules: [
      { type: 'ESModule', path: entry, contents: outputFiles[0].text },
      ...Object.entries(data).map(([name, contents]) => ({ type: 'Data', path: join(folder, name), contents })),
    ],
    host: '127.0.0.1',
    // Otherwise Miniflare downloads a sample of `request.cf`.
    cf: false,
    ...options,
  });
}
