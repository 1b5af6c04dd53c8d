/** What the browser keeps between visits. It may refuse, or be full, and the page then works without. */

interface Kept {
  draft: string;
  history: readonly { readonly text: string; readonly time: number }[];
  'row-split': number;
  'column-split': number;
}

export function recall<Key extends keyof Kept>(key: Key): Kept[Key] | undefined {
  try {
    return (JSON.parse(localStorage.getItem(`tercet:${key}`) ?? 'null') as Kept[Key] | null) ?? undefined;
  } catch {
    return undefined;
  }
}

export function keep<Key extends keyof Kept>(key: Key, value: Kept[Key]): void {
  try {
    localStorage.setItem(`tercet:${key}`, JSON.stringify(value));
  } catch {
    // Nothing depends on it.
  }
}
