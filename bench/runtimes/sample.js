import { execFileSync } from 'node:child_process';
import { mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../../scripts/project.js';

export const sampleFiles = ['sample.ttl.gz', 'ontology.ttl'].map((name) => join(root, 'examples/chebi', name));

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** The path of the snapshot that the examples use, made as their READMEs say. It is kept until the next build. */
export function sampleSnapshot() {
  const [command, snapshot] = [join(root, 'dist/cli.js'), join(root, '.cache/chebi.bin')];
  if (changed(snapshot) < Math.max(...[command, ...sampleFiles].map(changed))) {
    mkdirSync(dirname(snapshot), { recursive: true });
    const data = sampleFiles.flatMap((file) => ['--data', file]);
    // Another test file may be reading it, or making it too.
    const draft = `${snapshot}.${process.pid}`;
    execFileSync(process.execPath, [command, 'snapshot', ...data, '--output', draft]);
    renameSync(draft, snapshot);
  }
  return snapshot;
}
