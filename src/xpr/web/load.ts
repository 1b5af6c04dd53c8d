type Engine = typeof import('../find-paths.js');

let engine: Engine | undefined;

/** A page fetches it when it first asks for a path. */
export function loadEngine(): Engine | Promise<Engine> {
  return engine ?? import('../find-paths.js').then((loaded) => (engine = loaded));
}
