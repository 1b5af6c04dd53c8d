/** Where tests read and write. Other people's test data is read in place, and never copied into the project. */
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const shared = resolve(process.env.TERCET_SHARED || fileURLToPath(new URL('../../../shared', import.meta.url)));
const w3c = resolve(process.env.TERCET_W3C || join(shared, 'w3c'));

export const sharedPath = (...parts: string[]): string => join(shared, ...parts);

/** A path in a copy of https://github.com/w3c/rdf-tests, such as `w3cPath('sparql/sparql11/manifest.ttl')`. */
export const w3cPath = (...parts: string[]): string => join(w3c, ...parts);

export const hasShared = existsSync(sharedPath('data'));
export const hasW3c = existsSync(w3cPath('sparql'));

export const everythingRequired = process.env.TERCET_REQUIRE_ALL === '1';

export const noShared = `the shared data is not in ${shared} (set TERCET_SHARED)`;
export const noW3c = `the W3C suites are not in ${w3c} (set TERCET_W3C)`;

/** For `mkdtemp`. Every commit waits for the disk, so a file system in memory makes LMDB tests several times as fast. */
export const temporaryPrefix = join(existsSync('/dev/shm') ? '/dev/shm' : tmpdir(), 'tercet-');
