import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url));

let fresh = false;

/** The path of a file in `dist/`, which is first rebuilt if it is stale. */
export function built(file: string): string {
  if (!fresh) execFileSync(process.execPath, [join(projectRoot, 'scripts/set-up.js')]);
  fresh = true;
  return join(projectRoot, 'dist', file);
}
