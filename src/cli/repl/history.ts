import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { messageOf } from '../../terms/errors.js';
import { note } from '../terminal/streams.js';

const SIZE = 1000;

/** Past entries, newest first. Readline would keep each line apart, so this decides what its list holds. */
export class History {
  #file = process.env.TERCET_HISTORY ?? join(homedir(), '.tercet_history');
  #entries: string[] = [];
  #shown: string[];

  constructor() {
    this.#withFile((file) => {
      appendFileSync(file, '', { mode: 0o600 });
      const saved = readFileSync(file, 'utf8').split(/\r?\n/).filter(Boolean);
      if (saved.length > 2 * SIZE) writeFileSync(file, `${saved.slice(-SIZE).join('\n')}\n`);
      this.#entries = saved.slice(-SIZE).reverse();
    });
    this.#shown = [...this.#entries];
  }

  get readlineOptions(): { history: string[]; historySize: number } {
    return { history: this.#shown, historySize: SIZE };
  }

  /** Undoes what readline has added to its list. */
  restore(list: string[]): void {
    this.#shown = list;
    list.splice(0, list.length, ...this.#entries);
  }

  add(line: string): void {
    if (line.trim() === '' || line === this.#entries[0]) return;
    this.#entries = [line, ...this.#entries.slice(0, SIZE - 1)];
    this.restore(this.#shown);
    // Appended, so that sessions that run side by side keep each other's entries.
    this.#withFile((file) => appendFileSync(file, `${line}\n`));
  }

  #withFile(use: (file: string) => void): void {
    try {
      if (this.#file !== '') use(this.#file);
    } catch (error) {
      note(`tercet: warning: The history will not be kept: ${messageOf(error)}`);
      this.#file = '';
    }
  }
}
