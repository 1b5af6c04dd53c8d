import type { Warning } from './options.js';

/** It reads as its message in a template string. */
export function warning(message: string, place: Omit<Warning, 'message'> = {}): Warning {
  const fields = place.line === undefined ? { message } : { message, line: place.line, column: place.column };
  return Object.defineProperty(fields, 'toString', { value: () => message });
}
