/** The right to have one thing under way, such as a request to a host. */
export interface Turn {
  /** Whether others wait for a turn. */
  readonly isWanted: boolean;
  /** Called when another begins to wait. */
  onWanted?: () => void;
  release(): void;
}

/** Gives out a few turns at a time, in the order that they came. */
export class TurnQueue {
  readonly #width: number;
  readonly #onIdle: () => void;
  readonly #open = new Set<Turn>();
  readonly #waiting = new Set<(turn: Turn) => void>();

  constructor(width: number, onIdle: () => void = () => {}) {
    this.#width = width;
    this.#onIdle = onIdle;
  }

  /** The turn ends at the signal, if it was not released before. A wait for it then never ends. */
  enter(signal: AbortSignal): Promise<Turn> {
    return new Promise((resolve) => {
      const admit = (turn: Turn): void => {
        signal.addEventListener('abort', () => turn.release());
        resolve(turn);
      };
      if (this.#open.size < this.#width) return admit(this.#newTurn());
      this.#waiting.add(admit);
      signal.addEventListener('abort', () => this.#waiting.delete(admit));
      for (const turn of this.#open) turn.onWanted?.();
    });
  }

  #newTurn(): Turn {
    const waiting = this.#waiting;
    const turn: Turn = {
      get isWanted() {
        return waiting.size > 0;
      },
      release: () => {
        if (!this.#open.delete(turn)) return;
        const [next] = waiting;
        if (waiting.delete(next)) next(this.#newTurn());
        else if (this.#open.size === 0) this.#onIdle();
      },
    };
    this.#open.add(turn);
    return turn;
  }
}
