/** The third argument of `strSubst`, in which `$1` is a group, `$name` a variable, and `\$` a dollar sign. */

const PLACEHOLDER = /\\([\\$])|\$(\d+)|\$([\p{L}_][\p{L}\p{M}\p{N}_]*)/gu;

export function variablesOfReplacement(replacement: string): string[] {
  return [...new Set([...replacement.matchAll(PLACEHOLDER)].flatMap(([, , , name]) => name ?? []))];
}

/** Undefined if a variable has no value. */
export function fillReplacement(
  replacement: string,
  groups: readonly (string | undefined)[],
  valueOf: (variable: string) => string | undefined,
): string | undefined {
  let complete = true;
  const filled = replacement.replace(PLACEHOLDER, (_, escaped?: string, digits?: string, name?: string) => {
    if (digits !== undefined) return groupText(digits, groups);
    const value = escaped ?? valueOf(name as string);
    complete &&= value !== undefined;
    return value ?? '';
  });
  return complete ? filled : undefined;
}

/** What `$` and some digits stand for. Digits that would name a group past the last are text, but for the first. */
export function groupText(digits: string, groups: readonly (string | undefined)[]): string {
  let length = digits.length;
  while (Number(digits.slice(0, length)) > Math.max(groups.length - 1, 9)) length--;
  return (groups[Number(digits.slice(0, length))] ?? '') + digits.slice(length);
}
