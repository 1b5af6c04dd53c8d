import { startTimer } from '../eval/driver.js';
import type { Savepoint, Store, WriteTransaction } from '../store/store.js';
import { TercetError } from '../terms/errors.js';
import type { Backing, Write } from './session.js';

/** Each write is a transaction of the store. */
export function storeBacking(store: Store): Backing {
  return {
    snapshot: () => store.snapshot(),
    async begin(options): Promise<Write> {
      const transaction = await store.write(options);
      return { transaction, commit: () => transaction.commit(), rollback: () => transaction.rollback() };
    },
  };
}

/**
 * Writes take turns, each in a savepoint, so that one that fails leaves nothing behind if the caller carries on. Reads see
 * a write once it has ended.
 */
export function transactionBacking(transaction: WriteTransaction): Backing {
  const waiting = new Set<() => void>();
  let busy = false;
  let beforeWrite: Savepoint | undefined;

  function passOn(): void {
    const [next] = waiting;
    if (next) next();
    else busy = false;
  }

  function turn(busyTimeout: number, signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      const leave = (error?: Error): void => {
        waiting.delete(leave);
        clearTimeout(timer);
        signal?.removeEventListener('abort', abort);
        if (error) reject(error);
        else resolve();
      };
      const abort = (): void => leave(signal?.reason as Error);
      const timer = startTimer(busyTimeout, () => {
        const message = `Another write in this transaction did not end within the busyTimeout of ${busyTimeout} ms.`;
        leave(new TercetError('TIMEOUT', message));
      });
      signal?.addEventListener('abort', abort);
      waiting.add(leave);
    });
  }

  return {
    snapshot: () => (beforeWrite ?? transaction).snapshot(),
    idleTransaction: () => (busy ? undefined : transaction),
    async begin({ busyTimeout = Infinity, signal }): Promise<Write> {
      if (busy) await turn(busyTimeout, signal);
      busy = true;
      try {
        const savepoint = (beforeWrite = transaction.savepoint());
        const commit = (): void => {
          beforeWrite = undefined;
          savepoint.release();
        };
        const rollback = (): void => {
          beforeWrite = undefined;
          passOn();
          savepoint.rollback();
        };
        return { transaction, commit, rollback };
      } catch (error) {
        passOn();
        throw error;
      }
    },
  };
}
