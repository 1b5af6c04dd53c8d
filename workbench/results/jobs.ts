import { byId } from '../dom.js';

const running = new Set<AbortController>();

/** Starts a job that Cancel stops. The job reports its own failures. */
export function stoppable(job: (signal: AbortSignal) => Promise<void>): void {
  const controller = new AbortController();
  running.add(controller);
  showActivity();
  void job(controller.signal).finally(() => {
    running.delete(controller);
    showActivity();
  });
}

export function cancelJobs(): void {
  for (const controller of running) controller.abort();
}

function showActivity(): void {
  byId('cancel').hidden = running.size === 0;
  byId('results').ariaBusy = String(running.size > 0);
}
