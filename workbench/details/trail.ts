/** The resources that were opened, kept in the browser's own history so that its buttons and keys work too. */
export class Trail {
  #index = 0;
  #lastIndex = 0;

  constructor(private readonly onMove: () => void) {
    this.#arrive(0);
    addEventListener('popstate', () => {
      this.#arrive(this.#index + 1);
      onMove();
    });
  }

  get index(): number {
    return this.#index;
  }

  /** Empty for the overview. */
  get address(): string {
    return new URLSearchParams(location.hash.slice(1)).get('iri') ?? '';
  }

  get canGoBack(): boolean {
    return this.#index > 0;
  }

  get canGoForward(): boolean {
    return this.#index < this.#lastIndex;
  }

  go(address: string): void {
    if (address !== this.address) {
      this.#lastIndex = ++this.#index;
      history.pushState(this.#index, '', urlOf(address));
    }
    this.onMove();
  }

  /** Respells the present entry. */
  correct(address: string): void {
    history.replaceState(this.#index, '', urlOf(address));
  }

  /** @param newIndex For an entry that is not yet numbered: the first, or one made by editing the URL. */
  #arrive(newIndex: number): void {
    const state: unknown = history.state;
    if (typeof state === 'number') {
      this.#index = state;
      this.#lastIndex = Math.max(this.#lastIndex, state);
    } else {
      this.#lastIndex = this.#index = newIndex;
      history.replaceState(this.#index, '');
    }
  }
}

function urlOf(address: string): string {
  return address === '' ? location.pathname : `#iri=${encodeURIComponent(address)}`;
}
