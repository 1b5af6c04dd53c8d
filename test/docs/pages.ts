import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from '../support/built.js';

const FENCED = /^```(\w*)\n([^]*?)^```$/gm;

export const textOf = (path: string) => readFileSync(join(projectRoot, path), 'utf8');

/** The paths of the README and of the pages under `docs/`. */
export const manual = [
  'README.md',
  ...readdirSync(join(projectRoot, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export function blocksOf(page: string) {
  const text = textOf(page);
  return Array.from(text.matchAll(FENCED), ({ 1: language, 2: code, index }) => ({
    place: `${page}:${text.slice(0, index).split('\n').length}`,
    language,
    code,
  }));
}

export const proseOf = (page: string) => textOf(page).replace(FENCED, '');
