/** The built package, with its data on disk. */
import { open } from 'tercet';

function adapter(db) {
  return {
    size: () => db.size,
    forms: { terms: (text) => db.query(text) },
    close: () => db.close(),
  };
}

export async function load({ file, folder }) {
  const db = await open(folder);
  await db.load(file);
  return adapter(db);
}

export const reopen = async ({ folder }) => adapter(await open(folder));
