// Fetches a snapshot once, and answers queries from it with no server.
import { open } from 'tercet';
import { chem } from 'tercet/chem';

const [form, query, status, table] = ['form', 'textarea', 'output', 'table'].map((tag) => document.querySelector(tag));

async function openSample() {
  const response = await fetch('chebi.bin');
  if (!response.ok) throw new Error(`chebi.bin could not be fetched: ${response.status}.`);
  return open(await response.arrayBuffer(), { plugins: [chem()], timeout: 10_000 });
}

const opening = openSample();

function tableRow(tag, texts) {
  const row = document.createElement('tr');
  row.append(...texts.map((textContent) => Object.assign(document.createElement(tag), { textContent })));
  return row;
}

async function run() {
  status.value = 'Running…';
  table.replaceChildren();
  try {
    const rows = await (await opening).select(query.value);
    table.append(tableRow('th', rows.variables));
    for (const row of rows)
      table.append(
        tableRow(
          'td',
          rows.variables.map((name) => row[name]?.value ?? ''),
        ),
      );
    status.value = rows.length === 1 ? '1 row' : `${rows.length} rows`;
  } catch (error) {
    status.value = error.message;
  }
}

form.addEventListener('submit', (event) => {
  event.preventDefault();
  run();
});
run();
