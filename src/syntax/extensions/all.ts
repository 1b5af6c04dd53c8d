import type { GrammarExtension } from '../grammar/extension.js';
import { callsExtension } from './calls.js';
import { declarationsExtension } from './declarations.js';
import { defineExtension } from './define.js';
import { skolemExtension } from './skolem.js';
import { viewsExtension } from './views.js';

export const extensions: readonly GrammarExtension[] = [
  defineExtension,
  skolemExtension,
  viewsExtension,
  declarationsExtension,
  callsExtension,
];
