// Installs and builds whatever is missing or stale. It runs on a fresh clone, so it imports only Node's modules.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { areFresh, readJson, root } from './project.js';

function isInstalled() {
  return Object.entries(readJson('package-lock.json').packages).every(([folder, { version, optional }]) => {
    if (folder === '' || optional) return true;
    return existsSync(join(root, folder, 'package.json')) && readJson(folder, 'package.json').version === version;
  });
}

function run(command, args, options) {
  // Standard output is left to the command that this prepares for.
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options });
  if (error) console.error(error.message);
  if (status !== 0) process.exit(status ?? 1);
}

if (!isInstalled()) {
  console.error('Installing dependencies…');
  run('npm install --no-save --include=dev --no-audit --no-fund', [], { shell: true });
}
if (!areFresh('index.js', 'cli.js')) run(process.execPath, ['scripts/build.js']);
