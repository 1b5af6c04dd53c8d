import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { readJson, root } from './project.js';

/** TypeScript takes a declaration for ESM or CommonJS by its folder, and lets no CommonJS file import the first kind. */
const folders = ['dist/require/types', 'dist/types'].map((folder) => join(root, folder));

/** Writes the declarations that the package's entries lead to. The rest import packages that users don't have. */
export function writeDeclarations() {
  const all = mkdtempSync(join(tmpdir(), 'tercet-types-'));
  try {
    const options = ['--declaration', '--emitDeclarationOnly', '--stripInternal', '--noCheck', '--outDir', all];
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...options], { cwd: root, stdio: 'inherit' });
    const names = reachedIn(all);
    for (const folder of folders) {
      rmSync(folder, { recursive: true, force: true });
      for (const name of names) cpSync(join(all, name), join(folder, name));
    }
  } finally {
    rmSync(all, { recursive: true, force: true });
  }
}

function reachedIn(folder) {
  const entries = Object.values(readJson('package.json').exports).flatMap(({ types }) => types ?? []);
  const reached = new Set(entries.map((path) => relative('dist/types', path)));
  for (const name of reached) {
    const imports = readFileSync(join(folder, name), 'utf8').matchAll(/(?:from |import\(?\s*)['"](\.[^'"]*)\.js['"]/g);
    for (const [, path] of imports) reached.add(join(dirname(name), `${path}.d.ts`));
  }
  return reached;
}
