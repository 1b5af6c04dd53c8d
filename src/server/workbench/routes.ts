import type { Route } from '../http/exchange.js';
import { cells } from './cells.js';
import { check } from './check.js';
import { download } from './download.js';
import { explain } from './explain.js';
import { files } from './files.js';
import { more } from './more.js';
import { outline } from './outline.js';
import { page } from './page.js';
import { run } from './run.js';
import { vocabulary } from './vocabulary.js';

export const workbench: readonly Route[] = [
  vocabulary,
  check,
  outline,
  run,
  explain,
  download,
  cells,
  page,
  more,
  files,
];
