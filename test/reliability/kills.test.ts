import { expect, it } from 'vitest';
import { temporaryFolder } from '../support/folders.js';
import { killWriters } from './kills.js';

it('keeps every resolved write, and none in part, whenever a writer is killed', { timeout: 300_000 }, async () => {
  const totals = await killWriters(temporaryFolder(), 24, 1);
  for (const kind of ['commit', 'load', 'view', 'index']) expect(totals[kind].kills, kind).toBeGreaterThan(0);
});
