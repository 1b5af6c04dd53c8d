/** All that a new process does for its first answer: import the engine, open the database, and ask. */
const [name, folder, query] = process.argv.slice(2);
const { reopen } = await import(`./engines/${name}.js`);
const database = await reopen({ folder });
const rows = await Object.values(database.forms)[0](query, {});
await database.close?.();
if (rows.length === 0) throw new Error('The look-up found nothing.');
