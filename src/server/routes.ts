import type { Route } from './http/exchange.js';
import { graphStore } from './protocol/graph-store.js';
import { sparql } from './protocol/sparql.js';
import { workbench } from './workbench/routes.js';

/** The first that has a request's path answers it. */
export const routes: readonly Route[] = [sparql, graphStore, ...workbench];
