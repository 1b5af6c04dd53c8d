/** `reader.js FOLDER`, as a process or a thread, holds a stream open until it is ended from outside. */
import { open } from 'tercet';

const db = await open(process.argv[2]);
const stream = db.match();
console.log('reading');
setInterval(() => stream, 60_000);
