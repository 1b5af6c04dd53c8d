/** The npm package: Rust, compiled to WebAssembly, with its data in memory. */
import { closeSync, openSync, readSync } from 'node:fs';
import { extname } from 'node:path';
import { Parser } from 'n3';
import oxigraph from 'oxigraph';

function* chunksOf(file) {
  const descriptor = openSync(file);
  const buffer = new Uint8Array(1 << 20);
  for (let length; (length = readSync(descriptor, buffer)) > 0;) yield buffer.subarray(0, length);
  closeSync(descriptor);
}

/** Off the clock. Left to finalizers, this would slow down whichever query came next. */
function release(answer) {
  for (const row of Array.isArray(answer) ? answer : []) {
    for (const object of row instanceof Map ? row.values() : [row]) object.free?.();
  }
}

export function load({ file }) {
  const store = new oxigraph.Store();
  // Its fastest way: no transaction and no validation of IRIs.
  store.load(chunksOf(file), { format: extname(file).slice(1), no_transaction: true, lenient: true });

  // Each read of a term crosses into WebAssembly, so one long text is often faster than objects.
  function viaText(text, { makesQuads }) {
    if (makesQuads) return new Parser({ format: 'N-Triples' }).parse(store.query(text, { results_format: 'nt' }));
    const json = JSON.parse(store.query(text, { results_format: 'json' }));
    return json.boolean ?? json.results.bindings;
  }

  return { size: () => store.size, forms: { terms: (text) => store.query(text), text: viaText }, release };
}
