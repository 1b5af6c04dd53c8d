import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { readJson, root } from './project.js';

const folder = join(root, 'dist/types');

/** The `types` of an `exports` map, however deep its conditions are. */
function typesOf(exports) {
  if (typeof exports === 'string') return exports.endsWith('.d.ts') ? [exports] : [];
  return Object.values(exports ?? {}).flatMap(typesOf);
}

/** Writes the declarations that the package's entries lead to. The rest import packages that users don't have. */
export function writeDeclarations() {
  const all = mkdtempSync(join(tmpdir(), 'tercet-types-'));
  try {
    const options = ['--declaration', '--emitDeclarationOnly', '--stripInternal', '--noCheck', '--outDir', all];
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...options], { cwd: root, stdio: 'inherit' });
    rmSync(folder, { recursive: true, force: true });
    const reached = new Set(
      typesOf(readJson('package.json').exports).map((path) => relative(folder, join(root, path))),
    );
    for (const name of reached) {
      const text = readFileSync(join(all, name), 'utf8');
      for (const [, path] of text.matchAll(/(?:from |import\(?\s*)['"](\.[^'"]*)\.js['"]/g)) {
        reached.add(join(dirname(name), `${path}.d.ts`));
      }
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
  } finally {
    rmSync(all, { recursive: true, force: true });
  }
}
