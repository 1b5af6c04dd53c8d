import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { built, projectRoot } from '../support/built.js';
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

/** The snapshot that the examples use, made as their READMEs say. It is kept until the next build. */
export function sampleSnapshot(): Buffer {
  const command = built('cli.js');
  const file = join(projectRoot, '.cache/chebi.bin');
  if (!existsSync(file) || statSync(file).mtimeMs < statSync(command).mtimeMs) {
    mkdirSync(join(projectRoot, '.cache'), { recursive: true });
    const args = ['snapshot', '-d', 'sample.ttl.gz', '-d', 'ontology.ttl', '-o', file];
    execFileSync(process.execPath, [command, ...args], { cwd: join(projectRoot, 'examples/chebi') });
  }
  return readFileSync(file);
}
