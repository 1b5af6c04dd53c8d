/** Calls back once timers and I/O have had their chance, in any runtime. */
export function setImmediate(callback: () => void): void {
  if (typeof globalThis.setImmediate === 'function') {
    globalThis.setImmediate(callback);
  } else if (typeof MessageChannel === 'function') {
    // Browsers hold back nested timers by 4 ms, and by a second in hidden tabs.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      callback();
    };
    port2.postMessage(undefined);
  } else {
    setTimeout(callback);
  }
}
