import { untilAborted } from '../common/until-aborted.js';
import { transactionBacking } from './backings.js';
import { Session } from './session.js';

const ENDED = 'The transaction has ended: await every call on it before its callback returns.';

/** Runs `work` in a session of its own, whose writes are kept only if it succeeds. */
export function inTransaction<Result>(
  session: Session,
  work: (inner: Session) => Result | PromiseLike<Result>,
): Promise<Result> {
  return session.write(
    async (transaction, signal) => {
      const inner = new Session(session.environment, transactionBacking(transaction));
      const attempt = async (): Promise<Result> => {
        const result = await work(inner);
        await inner.settle();
        return result;
      };
      try {
        signal.throwIfAborted();
        return await untilAborted(attempt(), signal);
      } finally {
        await inner.end(ENDED, 0);
      }
    },
    { openEnded: true },
  );
}
