import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { Header } from '../header.js';
import { Environment } from './environment.js';
import { DATA_FILE, READERS_FILE, WRITER_FILE } from './file-names.js';

/**
 * Deletes the files of a database that this process has closed, unless it has had a commit or another process is at
 * work in it. One that merely has it open finds that out when it next asks to write.
 */
export async function discardIfUnused(folder: string): Promise<void> {
  const environment = new Environment(folder);
  try {
    environment.exclusively(() => {
      if (environment.readingProcesses().some((id) => id !== process.pid)) return;
      const view = environment.view();
      try {
        if (Header.read(view, folder).commit > 0) return;
      } finally {
        view.release();
      }
      for (const name of [DATA_FILE, READERS_FILE, WRITER_FILE]) rmSync(join(folder, name), { force: true });
    });
  } finally {
    await environment.close();
  }
}
