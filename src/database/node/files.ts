import { realpath } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export { fileURLToPath as pathOfFileUrl };

/** The real path of a `file:` URL, if that lies in one of the folders. Links are followed before it is judged. */
export async function fileWithin(url: string, folders: readonly string[]): Promise<string | undefined> {
  let file: string;
  try {
    file = await realPathOf(fileURLToPath(url));
  } catch {
    return undefined;
  }
  for (const folder of folders) {
    const way = relative(await realPathOf(resolve(folder)), file);
    if (way.split(sep)[0] !== '..' && !isAbsolute(way)) return file;
  }
  return undefined;
}

/** Works for a missing file too, so that a refusal does not tell which files exist. */
async function realPathOf(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch {
    return dirname(path) === path ? path : join(await realPathOf(dirname(path)), basename(path));
  }
}
