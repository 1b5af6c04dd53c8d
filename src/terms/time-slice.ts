import { setImmediate } from './macrotask.js';

/** In milliseconds. */
const TIME_SLICE = 8;

/** The time for which some work may keep the event loop to itself. */
export class TimeSlice {
  #end = performance.now() + TIME_SLICE;

  get isOver(): boolean {
    return performance.now() >= this.#end;
  }

  /** Gives the event loop a turn, and starts anew. */
  async next(): Promise<void> {
    await new Promise<void>((resolve) => setImmediate(resolve));
    this.#end = performance.now() + TIME_SLICE;
  }
}
