import { mkdtempSync, rmSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { temporaryPrefix } from './locations.js';

/** An empty folder, which is removed when the running test ends. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(temporaryPrefix);
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
