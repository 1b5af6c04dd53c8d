// Runs the workflow once in a new process, and reports its peak memory.
import { openFor, queries } from './workflow.js';

const db = await openFor(process.argv[2]);
const [{ pairs }] = await db.select(queries.countedPairs);
await db.close();
process.send({ pairs: Number(pairs.value), bytes: process.resourceUsage().maxRSS * 1024 }, () => process.exit());
