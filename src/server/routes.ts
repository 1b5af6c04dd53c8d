import type { Route } from './http/exchange.js';
import { graphStore } from './protocol/graph-store.js';
import { sparql } from './protocol/sparql.js';
import { cells } from './workbench/cells.js';
import { files } from './workbench/files.js';
import { more } from './workbench/more.js';
import { page } from './workbench/page.js';
import { prefixes } from './workbench/prefixes.js';

/** The first that has a request's path answers it. */
export const routes: readonly Route[] = [sparql, graphStore, cells, page, more, prefixes, files];
