import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { sampleSnapshot } from '../../bench/runtimes/sample.js';
import { built } from '../support/built.js';
import { serve } from '../support/loopback.js';

const MEDIA_TYPES = { '.html': 'text/html', '.js': 'text/javascript' };

/** The origin of a server that has these contents, by their paths. */
export function serveFiles(files: Record<string, string | Uint8Array>): Promise<string> {
  return serve((request, response) => {
    const { pathname } = new URL(request.url!, 'http://localhost');
    const type = MEDIA_TYPES[extname(pathname)];
    response.writeHead(pathname in files ? 200 : 404, type ? { 'content-type': type } : {}).end(files[pathname]);
  });
}

/** The snapshot of the ChEBI sample. */
export function readSample(): Buffer {
  built('cli.js');
  return readFileSync(sampleSnapshot());
}
