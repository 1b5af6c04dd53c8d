/** The checker's findings: underlined in the text, and listed below it. */
import { forEachDiagnostic, linter, setDiagnosticsEffect, type Diagnostic } from '@codemirror/lint';
import type { Extension, Text } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { getFindings, type Finding } from '../api.js';
import { element, note } from '../dom.js';

const DELAY = 300;

export function offsetOf(doc: Text, line: number, column: number): number {
  const { from, to } = doc.line(Math.min(line, doc.lines));
  return Math.min(from + column - 1, to);
}

export function findings(list: HTMLElement): Extension {
  const listing = EditorView.updateListener.of(({ view, transactions, docChanged }) => {
    const isChecked = transactions.some(({ effects }) => effects.some((effect) => effect.is(setDiagnosticsEffect)));
    if (isChecked || docChanged) list.replaceChildren(...itemsOf(view));
  });
  return [linter(check, { delay: DELAY }), listing];
}

async function check({ state: { doc } }: EditorView): Promise<Diagnostic[]> {
  const text = doc.toString();
  if (text.trim() === '') return [];
  // If the server is gone, running the query will say so.
  const { findings } = await getFindings({ text }).catch(() => ({ findings: [] }));
  return findings.map((finding) => diagnosticOf(finding, doc));
}

function diagnosticOf(finding: Finding, doc: Text): Diagnostic {
  const { severity, message, code, suggestion } = finding;
  const apply = (view: EditorView, from: number, to: number): void => {
    view.dispatch({ changes: { from, to, insert: suggestion } });
    view.focus();
  };
  return {
    from: offsetOf(doc, finding.line, finding.column),
    to: offsetOf(doc, finding.endLine, finding.endColumn),
    severity,
    message,
    source: code,
    actions: suggestion === undefined ? [] : [{ name: `Use ${suggestion}`, apply }],
  };
}

function itemsOf(view: EditorView): HTMLElement[] {
  const items: HTMLElement[] = [];
  forEachDiagnostic(view.state, ({ severity, message, actions = [] }, from, to) => {
    const select = (): void => {
      view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
      view.focus();
    };
    const line = note(`Line ${view.state.doc.lineAt(from).number}`);
    const place = element('button', { className: 'finding', onclick: select }, line, ' ', message);
    const fixes = actions.map(({ name, apply }) =>
      element('button', { className: 'fix', onclick: () => apply(view, from, to) }, name),
    );
    items.push(element('li', { className: `notice ${severity}` }, place, ...fixes));
  });
  return items;
}
