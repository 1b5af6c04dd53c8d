import type { jobs } from './jobs.js';

export type JobName = keyof typeof jobs;
export type Job<Name extends JobName = JobName> = readonly [name: Name, ...Parameters<(typeof jobs)[Name]>];
export type JobResult<Name extends JobName> = ReturnType<(typeof jobs)[Name]>;

/** A thread that does one job at a time. */
export interface Thread {
  /** False once it has ended, or has failed to start, as when a bundler has left its file out. */
  readonly isAlive: boolean;
  /** Gives nothing if the job throws or the thread ends, and never fails. */
  run<Name extends JobName>(job: Job<Name>): Promise<JobResult<Name> | undefined>;
  stop(): void;
}
