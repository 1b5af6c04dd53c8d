import { getMore, getPage, type Look, type Vocabulary } from '../api.js';
import { byId, failure, fromTemplate } from '../dom.js';
import { prefixedName } from '../terms.js';
import { overview } from './overview.js';
import { Trail } from './trail.js';

/** The pane that shows one resource through its page template. Any link with `data-iri` opens it. */
export class Details {
  look: Look = {};
  readonly #pane = byId('details');
  readonly #page = byId('page');
  readonly #address = byId<HTMLInputElement>('address');
  readonly #trail = new Trail(() => void this.#show());
  /** How far each entry of the trail was scrolled. */
  readonly #scrolled = new Map<number, number>();
  #vocabulary: Vocabulary | undefined;
  #loading = new AbortController();

  constructor() {
    byId('back').onclick = () => history.back();
    byId('forward').onclick = () => history.forward();
    byId('home').onclick = () => this.open('');
    byId('reveal').onclick = () => this.#pane.classList.add('open');
    byId('close').onclick = () => this.#pane.classList.remove('open');
    this.#address.onfocus = () => this.#address.select();
    this.#address.onkeydown = ({ key }) => {
      if (key === 'Enter') this.open(this.#address.value.trim());
    };
    this.#page.onscroll = () => {
      if (this.#page.ariaBusy !== 'true') this.#scrolled.set(this.#trail.index, this.#page.scrollTop);
    };
    document.addEventListener('click', (event) => this.#follow(event));
    void this.#show();
  }

  learn(vocabulary: Vocabulary): void {
    this.#vocabulary = vocabulary;
    void this.#show();
  }

  open(address: string): void {
    this.#scrolled.delete(this.#trail.index + 1);
    this.#trail.go(address);
    this.#pane.classList.add('open');
  }

  #follow(event: MouseEvent): void {
    const target =
      event.target instanceof Element ? event.target.closest<HTMLElement>('[data-iri], [data-more]') : null;
    // With a key held, the browser opens the link in a new tab.
    if (!target || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const { iri, more } = target.dataset;
    if (iri !== undefined) this.open(iri);
    else if (more !== undefined) void this.#extend(target, more);
  }

  async #extend(button: HTMLElement, more: string): Promise<void> {
    button.toggleAttribute('disabled', true);
    button.replaceWith(await getMore({ ...this.look, more }).then(({ html }) => fromTemplate(html), failure));
  }

  async #show(): Promise<void> {
    this.#loading.abort();
    const { signal } = (this.#loading = new AbortController());
    const { address, index, canGoBack, canGoForward } = this.#trail;
    byId<HTMLButtonElement>('back').disabled = !canGoBack;
    byId<HTMLButtonElement>('forward').disabled = !canGoForward;
    this.#pane.classList.toggle('open', address !== '');
    this.#page.ariaBusy = 'true';

    const content = await this.#contentOf(address, signal).catch(failure);
    if (signal.aborted) return;
    const prefixes = this.look.prefixes ?? this.#vocabulary?.prefixes ?? {};
    this.#address.value = prefixedName(this.#trail.address, prefixes) ?? this.#trail.address;
    this.#page.replaceChildren(content);
    this.#page.scrollTop = this.#scrolled.get(index) ?? 0;
    if (!this.#scrolled.has(index)) this.#page.querySelector('.marked')?.scrollIntoView({ block: 'center' });
    this.#page.ariaBusy = 'false';
  }

  async #contentOf(address: string, signal: AbortSignal): Promise<Node | string> {
    if (address === '') return this.#vocabulary ? overview(this.#vocabulary) : '';
    const { iri, html } = await getPage({ ...this.look, iri: address }, signal);
    if (iri !== address) this.#trail.correct(iri);
    return fromTemplate(html);
  }
}
