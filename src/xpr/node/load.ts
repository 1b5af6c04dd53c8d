import * as engine from '../find-paths.js';

type Engine = typeof engine;

/** Node has it at hand, so that `querySync` can find paths too. */
export function loadEngine(): Engine | Promise<Engine> {
  return engine;
}
