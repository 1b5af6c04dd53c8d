import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { Header } from '../header.js';
import { DATA_FILE, READERS_FILE, WRITER_FILE } from './file-names.js';
import { OpenFolder } from './open-folder.js';

/**
 * Deletes the files of a database that this process has closed, unless it has had a commit or another process has
 * it open.
 */
export async function discardIfUnused(folder: string): Promise<void> {
  const { environment } = OpenFolder.at(folder);
  try {
    environment.exclusively(() => {
      if (environment.openers().some((id) => id !== process.pid)) return;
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
