import { getOutline, type Notice, type Outline } from '../api.js';
import { byId, element, note, placeholder } from '../dom.js';
import { attachMenu } from '../menu.js';
import { Answer } from './answer.js';
import { Cells } from './cells.js';
import { downloadsMenu } from './downloads.js';
import { graphPanel } from './graph.js';
import { cancelJobs, stoppable } from './jobs.js';
import { canBeDrawn } from './network.js';
import { planPanel } from './plan.js';
import { statusOf } from './status.js';
import { Table } from './table.js';
import { showTabs, type Tab } from './tabs.js';
import { viewsPanel } from './views.js';

/** What the results pane asks of the others. */
export interface Neighbours {
  readonly open: (address: string) => void;
  /** Moves the editor's cursor to the notice's place. */
  readonly point: (notice: Notice) => void;
  readonly outlined: (outline: Outline) => void;
  readonly updated: () => void;
}

/** A text that the pane is showing. Its signal fires when another takes its place. */
interface Shown {
  readonly text: string;
  readonly outline: Outline;
  readonly cells: Cells;
  readonly signal: AbortSignal;
}

export class Results {
  readonly #plain = byId('plain');
  #replaced = new AbortController();
  #shown: Shown | undefined;
  #table: Table | undefined;
  #tab: string | undefined;

  constructor(private readonly neighbours: Neighbours) {
    attachMenu(byId('download'), () => (this.#shown ? downloadsMenu(this.#shown.text, this.#shown.outline) : []));
    this.#plain.onclick = () => {
      const isPlain = this.#plain.ariaPressed !== 'true';
      this.#plain.ariaPressed = String(isPlain);
      if (this.#table) this.#table.isPlain = isPlain;
    };
  }

  run(text: string): void {
    const [lastForm, lastTab] = [this.#shown?.outline.form, this.#tab];
    this.#show(text, async (shown, cancelled) => {
      const { outline, signal } = shown;
      const answer = new Answer({ text }, cancelled);
      // Someone who is refining a query wants to stay with the table or the graph.
      const staysOn = outline.form === lastForm && (lastTab === 'Table' || lastTab === 'Graph');
      const usual = outline.form === 'select' ? 'Table' : 'Graph';
      this.#showTabs([...this.#answerTabs(shown, answer), ...planTabs(shown)], staysOn ? lastTab : usual);
      byId('download').hidden = outline.downloads.length === 0;

      const report = (): void => void (signal.aborted || (byId('status').textContent = statusOf(answer, outline.form)));
      const clock = setInterval(report, 250);
      await answer.ended;
      clearInterval(clock);
      if (signal.aborted) return;
      report();
      for (const warning of answer.warnings) this.#notify('warning', warning);
      if (answer.error) this.#notify('error', answer.error);
      else if (outline.form === 'update') this.neighbours.updated();
    });
  }

  explain(text: string): void {
    this.#show(text, (shown) => {
      if (shown.outline.form === 'paths') this.#notify('warning', { message: 'An XPR path has no plan.' });
      this.#showTabs(planTabs(shown), 'Plan');
    });
  }

  #show(text: string, fill: (shown: Shown, cancelled: AbortSignal) => Promise<void> | void): void {
    cancelJobs();
    this.#replaced.abort();
    const { signal } = (this.#replaced = new AbortController());
    this.#shown = this.#table = undefined;
    byId('download').hidden = true;
    for (const id of ['notices', 'status']) byId(id).replaceChildren();

    stoppable(async (cancelled) => {
      try {
        const outline = await getOutline({ text }, cancelled);
        const { prefixes, highlight } = outline;
        this.neighbours.outlined(outline);
        this.#shown = { text, outline, signal, cells: new Cells({ prefixes, highlight }, signal) };
        await fill(this.#shown, cancelled);
      } catch (error) {
        if (signal.aborted) return;
        this.#showTabs([], undefined);
        if (cancelled.aborted) byId('status').textContent = 'Cancelled';
        else this.#notify('error', error as Error);
      }
    });
  }

  #answerTabs({ outline, cells, signal }: Shown, answer: Answer): Tab[] {
    if (outline.form === 'ask' || outline.form === 'update') return [{ name: 'Answer', make: () => verdict(answer) }];
    const makeTable = (): HTMLElement => {
      this.#table = new Table(answer, outline, cells);
      this.#table.isPlain = this.#plain.ariaPressed === 'true';
      return this.#table.element;
    };
    const makeGraph = (): HTMLElement => graphPanel({ answer, outline, cells, signal, open: this.neighbours.open });
    return [{ name: 'Table', make: makeTable }, ...(canBeDrawn(outline) ? [{ name: 'Graph', make: makeGraph }] : [])];
  }

  #showTabs(tabs: readonly Tab[], chosen: string | undefined): void {
    this.#plain.hidden = true;
    showTabs(tabs, chosen, (name) => {
      this.#tab = name;
      this.#plain.hidden = name !== 'Table';
    });
  }

  #notify(severity: 'error' | 'warning', notice: Notice): void {
    const { message, line } = notice;
    const reason = message.replace(/^Line \d+, column \d+: /, '');
    const onclick = (): void => this.neighbours.point(notice);
    const content =
      line === undefined
        ? message
        : element('button', { className: 'finding', onclick }, note(`Line ${line}`), ' ', reason);
    byId('notices').append(element('p', { className: `notice ${severity}`, role: 'alert' }, content));
  }
}

/** The tabs that need no answer. */
function planTabs({ text, outline, cells }: Shown): Tab[] {
  const plan = { name: 'Plan', make: () => planPanel(text, outline.prefixes) };
  const views = { name: 'Views', make: () => viewsPanel(text, outline, cells) };
  return [...(outline.form === 'paths' ? [] : [plan]), ...(outline.flow.length > 0 ? [views] : [])];
}

function verdict(answer: Answer): HTMLElement {
  const shown = placeholder('');
  void answer.ended.then(() => {
    if (answer.state !== 'complete') return;
    shown.classList.toggle('verdict', answer.boolean !== undefined);
    shown.textContent = String(answer.boolean ?? 'The update is committed.');
  });
  return shown;
}
