const CALLS_BETWEEN = 1 << 10;

/** A function that is cheap enough for any loop, and passes one call in a thousand on to `check`. */
export function nowAndThen(check: (() => void) | undefined): () => void {
  let calls = 0;
  return () => {
    if (++calls % CALLS_BETWEEN === 0) check?.();
  };
}
