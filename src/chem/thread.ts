/** What a thread is sent: the arguments of `buildSegment`. */
export interface Job {
  readonly ids: Uint32Array;
  readonly texts: readonly string[];
}

/** A thread that builds segments, one at a time. */
export interface Thread {
  /** Gives nothing if the thread can't do it, and never fails. */
  build(job: Job): Promise<Uint8Array | undefined>;
  stop(): void;
}
