/** Seeded choices, from a 32-bit counter that is scrambled by multiplying and shifting. */
export class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x2c1b3c6d) ^ (seed >>> 3);
  }

  /** In [0, 1). */
  fraction(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** Both ends included. */
  between(low: number, high: number): number {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)];
  }

  /** Each item with the given probability, in a random order. */
  some<Item>(items: readonly Item[], probability: number): Item[] {
    const chosen: Item[] = [];
    for (const item of items) if (this.chance(probability)) chosen.splice(this.between(0, chosen.length), 0, item);
    return chosen;
  }

  repeat<Item>(low: number, high: number, make: () => Item): Item[] {
    return Array.from({ length: this.between(low, high) }, () => make());
  }

  /** Runs one of the options, with odds by their weights. */
  weighted<Item>(...options: (readonly [weight: number, make: () => Item])[]): Item {
    let left = this.fraction() * options.reduce((total, [weight]) => total + weight, 0);
    return options.find(([weight]) => (left -= weight) < 0)![1]();
  }
}
