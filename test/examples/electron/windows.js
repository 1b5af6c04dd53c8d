// Runs beside a copy of the example, and does what its windows would.
import { setImmediate } from 'node:timers/promises';
import electron from 'electron';
import { connect } from 'tercet/worker';
import './main.js';

await setImmediate();
const openWindow = () => connect(globalThis.tercetBridge.openPort());
const codeOf = (promise) => promise.then(String, ({ code }) => code);
const seen = {};

const [first, second] = [await openWindow(), await openWindow()];
seen.loaded = await first.load(new Blob(['<x:s> <x:p> "é" .']));
seen.path = await codeOf(first.load('package.json'));
await first.close();
seen.rows = (await second.stream('SELECT ?o { ?s ?p ?o }').toArray()).map(({ o }) => o.value);

let crashed;
const crashing = second.transaction(async (tx) => {
  await tx.update('CLEAR ALL');
  await (crashed = electron.utilityProcess.crash());
});
seen.crash = await codeOf(crashing);
await crashed;

const third = await openWindow();
await third.update('INSERT DATA { <x:s> <x:p> 2 }');
seen.size = await third.size;
await third.close();
await electron.utilityProcess.crash();
console.log(JSON.stringify(seen));
