/** `opener.js FOLDER` opens and closes a database until it is killed, and prints a line each time. */
import { writeSync } from 'node:fs';
import { open } from 'tercet';

for (;;) {
  await (await open(process.argv[2])).close();
  writeSync(1, '\n');
}
