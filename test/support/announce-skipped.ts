import { hasVirtuoso, noVirtuoso } from '../../bench/virtuoso-server.js';
import { hasChromium, noChromium } from './chromium.js';
import { everythingRequired, hasShared, hasW3c, noShared, noW3c } from './locations.js';

/** Vitest's global set-up, so that the line is printed once however many files and workers skip. */
export default function announceSkipped(): void {
  const missing = [
    ...(hasW3c ? [] : [noW3c]),
    ...(hasShared ? [] : [noShared]),
    ...(hasVirtuoso ? [] : [noVirtuoso]),
    ...(hasChromium ? [] : [noChromium]),
  ];
  if (missing.length > 0 && !everythingRequired) {
    console.log(`Skipping some suites: ${missing.join(', and ')}. See docs/testing.md.`);
  }
}
