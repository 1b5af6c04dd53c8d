/** The files in a database's folder. */
export const DATA_FILE = 'data.mdb';
export const READERS_FILE = 'lock.mdb';
export const WRITER_FILE = 'writer.lock';
