/** Wires the three panes together. */
import { getVocabulary, type Vocabulary } from './api.js';
import { Details } from './details/details.js';
import { byId, failure } from './dom.js';
import { Editor } from './editor/editor.js';
import { examplesMenu, firstExample } from './library/examples-menu.js';
import { historyMenu, remember } from './library/history.js';
import { linkMenu, takeLinkedQuery } from './library/link.js';
import { attachMenu } from './menu.js';
import { cancelJobs } from './results/jobs.js';
import { Results } from './results/results.js';
import { attachSplitter } from './splitter.js';
import { keep, recall } from './storage.js';

let vocabulary: Vocabulary | undefined;

const editor = new Editor(recall('draft') ?? '', (text) => keep('draft', text));
followLink();
const details = new Details();
const results = new Results({
  open: (address) => details.open(address),
  point: (place) => editor.point(place),
  outlined: ({ prefixes, highlight }) => (details.look = { prefixes, highlight }),
  updated: () => void readVocabulary(),
});

async function readVocabulary(): Promise<void> {
  try {
    vocabulary = await getVocabulary();
    editor.learn(vocabulary);
    details.learn(vocabulary);
    if (editor.text === '') editor.text = firstExample(vocabulary);
  } catch (error) {
    byId('notices').append(failure(error));
  }
}

function run(): void {
  remember(editor.text);
  results.run(editor.text);
}

function explain(): void {
  results.explain(editor.text);
}

function edit(text: string): void {
  // The text that gives way may never have been run.
  remember(editor.text);
  editor.text = text;
}

function followLink(): void {
  const linked = takeLinkedQuery();
  if (linked !== undefined) edit(linked);
}

function tryExample(text: string): void {
  edit(text);
  run();
}

attachSplitter('row-split', 36);
attachSplitter('column-split', 68);
attachMenu(byId('examples'), () => examplesMenu(vocabulary, tryExample));
attachMenu(byId('history'), () => historyMenu(edit));
attachMenu(byId('link'), () => linkMenu(editor.text));
byId('run').onclick = run;
byId('explain').onclick = explain;
byId('cancel').onclick = cancelJobs;
if (/Mac|iP/.test(navigator.platform)) byId('run').querySelector('kbd')!.textContent = '⌘ ↵';

addEventListener('hashchange', followLink);

// In the capturing phase, since the editor has its own uses for both keys.
addEventListener(
  'keydown',
  (event) => {
    if (event.key === 'Escape' && !editor.isCompleting && !document.querySelector(':popover-open')) cancelJobs();
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    (event.shiftKey ? explain : run)();
  },
  { capture: true },
);

await readVocabulary();
