import type { GrammarExtension } from '../grammar/extension.js';
import { defineExtension } from './define.js';

export const extensions: readonly GrammarExtension[] = [defineExtension];
