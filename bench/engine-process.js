import { fork } from 'node:child_process';
import { once } from 'node:events';

/** An engine in a process of its own, which is the only way to stop a query that does not yield. */
export class EngineProcess {
  /** In bytes, over all the processes that it took. */
  peakMemory = 0;
  #name;
  #place;
  #child;
  #canReopen = false;

  /** `place` has the data `file`, and a `folder` for the engine's own files. */
  constructor(name, place) {
    this.#name = name;
    this.#place = place;
  }

  /** Rejects if the call throws, if the process dies, or after `limit` ms with an error that has `timedOut`. */
  #call(call, argument, limit) {
    const child = (this.#child ??= fork(new URL('worker.js', import.meta.url), [this.#name]));
    return new Promise((resolve, reject) => {
      const settle = ({ result, peakMemory = 0, error, timedOut }) => {
        clearTimeout(timer);
        child.off('message', settle).off('exit', died);
        this.peakMemory = Math.max(this.peakMemory, peakMemory);
        if (error === undefined) resolve(result);
        else reject(Object.assign(new Error(`${this.#name}: ${error}`), { timedOut }));
      };
      const died = (code, signal) => settle({ error: `the process ended with ${signal ?? code}` });
      const timer = limit && setTimeout(settle, limit, { error: 'out of time', timedOut: true });
      child.on('message', settle).on('exit', died).send({ call, argument });
    });
  }

  async load() {
    const loaded = await this.#call('load', this.#place);
    this.#canReopen = loaded.canReopen;
    return loaded;
  }

  /** After a failure the engine's state is unknown, so the next query gets a new process. */
  async run(query, form, limit) {
    if (!this.#child) await this.#call(this.#canReopen ? 'reopen' : 'load', this.#place);
    try {
      return await this.#call('run', { query, form }, limit);
    } catch (error) {
      await this.kill();
      throw error;
    }
  }

  /** Of the answer to the last query. */
  summarize() {
    return this.#call('summarize');
  }

  async close() {
    if (this.#child) await this.#call('close');
    await this.kill();
  }

  async kill() {
    const child = this.#child;
    this.#child = undefined;
    if (child?.kill('SIGKILL')) await once(child, 'exit');
  }
}
