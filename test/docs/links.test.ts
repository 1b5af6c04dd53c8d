import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot } from '../support/built.js';
import { manual, proseOf } from './pages.js';

/** As GitHub makes them from headings. */
const anchorsOf = (page: string) =>
  Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

function relativeLinksOf(page: string) {
  const withoutCode = proseOf(page).replace(/`[^`\n]*`/g, '');
  return Array.from(withoutCode.matchAll(/\]\(([^)\s]+)\)/g), ([, link]) => link).filter((link) => !/^\w+:/.test(link));
}

function leadsSomewhere(page: string, link: string) {
  const [path, anchor] = link.split('#');
  const target = path === '' ? page : join(dirname(page), path);
  return existsSync(join(projectRoot, target)) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

it.each(manual)('has no dead link in %s', (page) => {
  expect(relativeLinksOf(page).filter((link) => !leadsSomewhere(page, link))).toEqual([]);
});

it('lists every page in the README', () => {
  expect(relativeLinksOf('README.md')).toEqual(expect.arrayContaining(manual.slice(1)));
});
