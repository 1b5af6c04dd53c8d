import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Every commit waits for the disk, so a file system in memory makes LMDB tests several times as fast. */
const root = existsSync('/dev/shm') ? '/dev/shm' : tmpdir();

/** An empty folder, which is removed when the running test ends. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(root, 'tercet-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
