/* global document, tercetBridge */
import { connect } from 'tercet/worker';

const MAX_ROWS = 1000;
const [file, query, run, cancel, status, table] = ['file', 'query', 'run', 'cancel', 'status', 'table'].map((id) =>
  document.getElementById(id),
);

let db;
let running;

/** Does one thing at a time, and shows how it ended. */
async function attempt(work) {
  running?.abort();
  const { signal } = (running = new AbortController());
  try {
    db ??= await connect(tercetBridge.openPort());
    status.textContent = await work(signal);
  } catch (error) {
    status.textContent = error.message;
    // If the utility process has gone, the next attempt starts another.
    if (error.code === 'STORAGE') db = undefined;
  }
}

function addRow(texts) {
  const row = table.insertRow();
  for (const text of texts) row.insertCell().textContent = text;
}

file.onchange = () =>
  attempt(async (signal) => {
    const onProgress = ({ quads }) => (status.textContent = `Read ${quads} quads…`);
    const { added } = await db.load(file.files[0], { signal, onProgress });
    return `Added ${added} quads.`;
  });

run.onclick = () =>
  attempt(async (signal) => {
    const rows = db.stream(query.value, { signal });
    let count = 0;
    table.replaceChildren();
    for await (const row of rows) {
      const names = rows.variables.length > 0 ? rows.variables : ['subject', 'predicate', 'object'];
      if (count === 0) addRow(names);
      addRow(names.map((name) => row[name]?.value ?? ''));
      if (++count === MAX_ROWS) return `The first ${count} rows.`;
    }
    return `${count} rows.`;
  });

cancel.onclick = () => running?.abort();
