// Builds dist/ for Node, dist/web/ for browsers and edge workers, and dist/workbench/. `--declarations` adds dist/types/.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { writeDeclarations } from './declarations.js';
import { licenceNotices } from './licence-notices.js';
import { areFresh, readJson, root } from './project.js';

// npm runs `prepare` for each `npx tercet` in a clone, so that has to be quick when there is nothing to do.
if (process.argv.includes('--if-stale') && areFresh('index.js', 'cli.js', 'types/index.d.ts')) process.exit(0);

/** Output name to source. Chunks lie beside the entries, so `new URL('./name.js', import.meta.url)` finds an entry. */
const portableEntries = {
  index: 'src/index.ts',
  chem: 'src/chem/plugin.ts',
  worker: 'src/worker/index.ts',
  bioguide: 'src/bioguide/guide.ts',
};
const nodeEntries = {
  ...portableEntries,
  cli: 'src/cli/main.ts',
  'chem-worker': 'src/chem/node/worker.ts',
  'selector-worker': 'src/functions/declared/replies/node/worker.ts',
};

/**
 * What is not among the `dependencies` is bundled, since Node takes longer to find and link the many small files of a
 * package like Traqula than to run them. `asynciterator` and `rdf-data-factory` must stay dependencies: users meet
 * their classes, so `instanceof` and strict comparisons must see the installed copies.
 */
const nodeExternals = Object.keys(readJson('package.json').dependencies);

/** The others pick their portable files by the `browser` field, which not every bundler of edge workers reads. */
const webExternals = ['openchemlib'];

const aliases = { '@traqula/chevrotain': './src/syntax/grammar/chevrotain-tokens.ts' };

/** That of `asynciterator` needs a `window` or a Web Worker's globals as it loads, and edge workers have neither. */
const webAliases = { ...aliases, 'tiny-set-immediate': './src/terms/macrotask.ts' };

const common = {
  absWorkingDir: root,
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'es2022',
  chunkNames: '[name]-[hash]',
  mainFields: ['module', 'main'],
  alias: aliases,
  logLevel: 'warning',
  metafile: true,
  write: false,
};

const dist = join(root, 'dist');

/** Replaces the files one by one, so that a program that is starting never finds half of one. */
function publish(files) {
  for (const { path, contents } of files) {
    mkdirSync(dirname(path), { recursive: true });
    const temporary = `${path}.${process.pid}.tmp`;
    writeFileSync(temporary, contents, { mode: path === join(dist, 'cli.js') ? 0o755 : 0o644 });
    renameSync(temporary, path);
  }
  const current = new Set(files.map(({ path }) => path));
  for (const name of readdirSync(dist, { recursive: true })) {
    if (/\.(js|vm)$/.test(name) && !current.has(join(dist, name))) rmSync(join(dist, name), { force: true });
  }
}

const builds = await Promise.all([
  build({
    ...common,
    entryPoints: nodeEntries,
    platform: 'node',
    external: nodeExternals,
    outdir: dist,
  }),
  build({
    ...common,
    entryPoints: portableEntries,
    platform: 'browser',
    mainFields: ['browser', ...common.mainFields],
    external: webExternals,
    alias: webAliases,
    outdir: join(dist, 'web'),
  }),
  build({
    ...common,
    entryPoints: { main: 'workbench/main.ts', style: 'workbench/styles/all.css' },
    platform: 'browser',
    external: [],
    minify: true,
    outdir: join(dist, 'workbench'),
  }),
]).catch((failure) => {
  // esbuild has printed its own errors.
  if (!failure.errors) throw failure;
  process.exit(1);
});

/** The server reads its templates as files, so that users can copy and change them. */
function templates() {
  const folder = join(root, 'src/server/templates');
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.vm'))
    .map((name) => ({ path: join(dist, 'templates', name), contents: readFileSync(join(folder, name)) }));
}

const pageFiles = ['index.html', 'icon.svg'].map((name) => ({
  path: join(dist, 'workbench', name),
  contents: readFileSync(join(root, 'workbench', name)),
}));

/** `require` gets the same modules as `import`, but through CommonJS files, which can have CommonJS declarations. */
const requireFiles = [
  ['package.json', '{ "type": "commonjs" }\n'],
  ...Object.keys(portableEntries).map((name) => [`${name}.js`, `module.exports = require('../${name}.js');\n`]),
].map(([name, contents]) => ({ path: join(dist, 'require', name), contents }));

publish([
  ...requireFiles,
  ...pageFiles,
  ...templates(),
  ...builds.flatMap(({ outputFiles }) => outputFiles),
  { path: join(dist, 'LICENSES.txt'), contents: licenceNotices(builds.map(({ metafile }) => metafile)) },
]);

if (process.argv.includes('--declarations')) writeDeclarations();
