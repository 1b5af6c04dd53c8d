import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { built, projectRoot } from '../../support/built.js';
import { temporaryFolder } from '../../support/folders.js';

it("carries a database from the example's utility process to its windows, and outlives a crash", () => {
  built('worker.js');
  const cwd = temporaryFolder();
  for (const name of ['package.json', 'main.js', 'database.js', 'preload.cjs']) {
    copyFileSync(join(projectRoot, 'examples/electron', name), join(cwd, name));
  }
  mkdirSync(join(cwd, 'node_modules/electron'), { recursive: true });
  symlinkSync(projectRoot, join(cwd, 'node_modules/tercet'), 'junction');
  copyFileSync(new URL('stand-in.cjs', import.meta.url), join(cwd, 'node_modules/electron/index.js'));
  copyFileSync(new URL('windows.js', import.meta.url), join(cwd, 'windows.js'));

  const output = execFileSync(process.execPath, ['windows.js'], { cwd, encoding: 'utf8', timeout: 50_000 });
  expect(JSON.parse(output)).toEqual({ loaded: { added: 1 }, path: 'USAGE', rows: ['é'], crash: 'STORAGE', size: 2 });
});
