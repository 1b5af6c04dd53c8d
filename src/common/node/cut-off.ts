import { createContext, Script } from 'node:vm';

const LONGEST_TIMEOUT = 2 ** 31 - 1;

const callWork = new Script('work()');
let sandbox: { work?: () => unknown } | undefined;

/**
 * Runs work that can't pause, and gives undefined if it takes too long. It is then ended at any point, with no `finally`,
 * so it must leave nothing half made that others will use.
 */
export function cutOffAfter<Result>(milliseconds: number, work: () => Result): { result: Result } | undefined {
  sandbox ??= createContext({});
  sandbox.work = work;
  try {
    const timeout = Math.min(Math.max(Math.ceil(milliseconds), 1), LONGEST_TIMEOUT);
    return { result: callWork.runInContext(sandbox, { timeout }) as Result };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  } finally {
    sandbox.work = undefined;
  }
}
