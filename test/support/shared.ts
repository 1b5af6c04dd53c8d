/** Suites that read material from outside the project. Read it inside their bodies, which run only if it is there. */
import { describe, it } from 'vitest';
import { hasVirtuoso, noVirtuoso } from '../../bench/virtuoso-server.js';
import { hasChromium, noChromium } from './chromium.js';
import { everythingRequired, hasShared, hasW3c, noShared, noW3c } from './locations.js';

export { hasShared, hasW3c, sharedPath, w3cPath } from './locations.js';

function describeIf(present: boolean, absence: string) {
  return (name: string, body: () => void | Promise<void>): void => {
    if (present) {
      describe(name, body);
    } else {
      it.runIf(everythingRequired)(name, () => {
        throw new Error(`TERCET_REQUIRE_ALL is set, but ${absence}.`);
      });
    }
  };
}

/** `describe`, for a suite that reads `sharedPath(…)`. */
export const describeShared = describeIf(hasShared, noShared);

/** `describe`, for a suite that reads `w3cPath(…)`. */
export const describeW3c = describeIf(hasW3c, noW3c);

/** `describe`, for a suite that starts Virtuoso. */
export const describeVirtuoso = describeIf(hasVirtuoso, noVirtuoso);

/** `describe`, for a suite that starts a browser. */
export const describeChromium = describeIf(hasChromium, noChromium);
