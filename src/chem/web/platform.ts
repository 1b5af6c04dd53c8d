import type * as OpenChemLib from 'openchemlib';
import type { Thread } from '../thread.js';

export function requireLibrary(): typeof OpenChemLib | undefined {
  return undefined;
}

export const MOST_THREADS = 0;

export const startThreads: (most: number) => Thread[] = () => [];
