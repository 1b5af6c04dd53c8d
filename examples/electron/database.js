// The utility process. It owns the database, so a long query holds up neither a window nor the main process.
import { open } from 'tercet';
import { chem } from 'tercet/chem';
import { expose } from 'tercet/worker';

const opening = open(process.argv[2], { plugins: [chem()] });
// Each window hears of a failure when it connects.
opening.catch(() => undefined);

process.parentPort.on('message', ({ ports: [port] }) => {
  expose(opening, port, { keepOpen: true, sandboxed: true });
});
