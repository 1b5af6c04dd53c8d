import { expect, it } from 'vitest';
import { apiReport } from './api-report.js';

// After a change that is meant, and that breaks no program: npx vitest run test/compatibility/api.test.ts --update
it('has the public types that the report shows', { timeout: 180_000 }, async () => {
  await expect(apiReport()).toMatchFileSnapshot('./api-report.txt');
});
