/** Keeps one thread between jobs for a while, since starting one takes longer than most of them. Node only. */
export class Spare<Thread extends { stop(): void }> {
  #kept: { readonly thread: Thread; readonly timer: NodeJS.Timeout } | undefined;

  constructor(private readonly milliseconds: number) {}

  take(fits: (thread: Thread) => boolean): Thread | undefined {
    if (!this.#kept || !fits(this.#kept.thread)) return undefined;
    const { thread, timer } = this.#kept;
    clearTimeout(timer);
    this.#kept = undefined;
    return thread;
  }

  keep(thread: Thread): void {
    if (this.#kept) return thread.stop();
    this.#kept = { thread, timer: setTimeout(() => this.take(() => true)?.stop(), this.milliseconds).unref() };
  }
}
