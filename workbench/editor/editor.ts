import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  completionStatus,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput } from '@codemirror/language';
import { nextDiagnostic } from '@codemirror/lint';
import { highlightSelectionMatches, searchKeymap } from '@codemirror/search';
import { Compartment, EditorState, type Extension } from '@codemirror/state';
import { drawSelection, EditorView, highlightActiveLine, keymap, lineNumbers, tooltips } from '@codemirror/view';
import type { Notice, Vocabulary } from '../api.js';
import { byId } from '../dom.js';
import { complete } from './completion.js';
import { findings, offsetOf } from './findings.js';
import { language } from './language.js';

const basics: Extension = [
  lineNumbers(),
  history(),
  drawSelection(),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  highlightActiveLine(),
  highlightSelectionMatches(),
  tooltips({ parent: byId('tooltips') }),
  EditorView.lineWrapping,
  EditorState.allowMultipleSelections.of(true),
  EditorView.contentAttributes.of({ 'aria-label': 'Query text' }),
  EditorView.cspNonce.of(document.querySelector('script')?.nonce ?? ''),
  keymap.of([
    { key: 'Tab', run: acceptCompletion },
    { key: 'F8', run: nextDiagnostic },
    ...closeBracketsKeymap,
    ...defaultKeymap,
    ...searchKeymap,
    ...historyKeymap,
  ]),
];

export class Editor {
  readonly #view: EditorView;
  readonly #knowledge = new Compartment();

  constructor(doc: string, onChange: (text: string) => void) {
    const changes = EditorView.updateListener.of(({ docChanged }) => docChanged && onChange(this.text));
    const extensions = [findings(byId('findings')), basics, this.#knowledge.of(language()), changes];
    this.#view = new EditorView({ doc, extensions, parent: byId('editor') });
    this.#view.focus();
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** It can be undone. */
  set text(insert: string) {
    const changes = { from: 0, to: this.#view.state.doc.length, insert };
    this.#view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true });
    this.#view.focus();
  }

  get isCompleting(): boolean {
    return completionStatus(this.#view.state) === 'active';
  }

  learn(vocabulary: Vocabulary): void {
    const completion = autocompletion({
      override: [(context) => complete(context, vocabulary)],
      activateOnCompletion: ({ label }) => label.endsWith(':'),
    });
    this.#view.dispatch({ effects: this.#knowledge.reconfigure([language(vocabulary), completion]) });
  }

  point({ line = 1, column = 1 }: Notice): void {
    this.#view.dispatch({ selection: { anchor: offsetOf(this.#view.state.doc, line, column) }, scrollIntoView: true });
    this.#view.focus();
  }
}
