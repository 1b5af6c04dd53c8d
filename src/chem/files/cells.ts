/** The cells of a table's row, as spreadsheets quote them. */

const IN_QUOTES = '(?:[^"]|"")*';

/** A space as the separator stands for any run of white space. */
export function splitCells(text: string, separator: string): string[] {
  if (separator === ' ') return (text.match(/"(?:[^"]|"")*"(?!\S)|\S+(?: \|[^|]*\|)?/g) ?? []).map(unquote);
  const cell = new RegExp(`(?<=^|${separator})(?: *"${IN_QUOTES}" *(?=${separator}|$)|[^${separator}]*)`, 'g');
  return (text.match(cell) ?? []).map((found) => unquote(found.trim()));
}

/** Whether the row stops inside a quoted cell, and so goes on in the next line. */
export function endsInQuotes(text: string, separator: string): boolean {
  if (separator === ' ' || !text.includes('"')) return false;
  const wholeCell = `(?: *"${IN_QUOTES}" *|(?! *")[^${separator}]*)${separator}`;
  return new RegExp(`^(?:${wholeCell})* *"${IN_QUOTES}$`).test(text);
}

export function unquote(cell: string): string {
  return /^".*"$/s.test(cell) ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell;
}
