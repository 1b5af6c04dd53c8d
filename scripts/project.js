import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

export const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

/** The names by which the package's code is imported. */
export const entries = Object.entries(readJson('package.json').exports)
  .filter(([, { types }]) => types)
  .map(([path]) => `tercet${path.slice(1)}`);

/** When a file, or anything in a folder, last changed. 0 if it does not exist. */
function lastChange(path) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(join(root, path)).map((name) => lastChange(join(path, name))));
}

/** Whether the files of `dist/` are all there, and newer than everything that they are built from. */
export function areFresh(...outputs) {
  const built = Math.min(...outputs.map((output) => lastChange(join('dist', output))));
  return ['src', 'workbench', 'scripts', 'package.json', 'package-lock.json', 'tsconfig.json'].every(
    (input) => lastChange(input) <= built,
  );
}
