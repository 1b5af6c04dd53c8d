/** What bundlers make of the built package, minified and gzipped, in bytes. */
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { root } from '../../scripts/project.js';

export const gzipped = (contents) => contents.reduce((total, content) => total + gzipSync(content).length, 0);

/** An app that uses all that these entries export. */
function bundle(entries, splitting) {
  return build({
    stdin: { contents: entries.map((entry) => `export * from '${entry}';`).join('\n'), resolveDir: root },
    absWorkingDir: root,
    outdir: 'app',
    bundle: true,
    minify: true,
    format: 'esm',
    splitting,
    metafile: true,
    write: false,
  });
}

export async function sizeInOneFile(...entries) {
  const { outputFiles } = await bundle(entries, false);
  return gzipped(outputFiles.map(({ contents }) => contents));
}

/** The size of what a page has fetched once it has loaded the chunks whose names start like these. */
export async function sizeInChunks(...entries) {
  const { metafile, outputFiles } = await bundle(entries, true);
  return (...starts) => {
    const fetched = new Set(
      ['stdin', ...starts].map((start) => {
        const path = Object.keys(metafile.outputs).find((output) => basename(output).startsWith(start));
        if (!path) throw new Error(`No chunk is called ${start}.`);
        return path;
      }),
    );
    for (const output of fetched) {
      for (const { path, kind } of metafile.outputs[output].imports) if (kind === 'import-statement') fetched.add(path);
    }
    return gzipped([...fetched].map((output) => outputFiles.find(({ path }) => path === join(root, output)).contents));
  };
}

export const sizeOfOxigraph = () =>
  gzipped(['web.js', 'web_bg.wasm'].map((name) => readFileSync(join(root, 'node_modules/oxigraph', name))));
