import { helpOption, type Command, type Option } from './command.js';
import { exitStatuses } from './report.js';

export function overview(commands: readonly Command[]): string {
  return `Tercet is an embedded RDF database that answers SPARQL.

Usage: tercet COMMAND [options]

Commands:
${columns(commands.map(({ name, summary }) => [name, summary]))}

Examples:
${indented(commands.map(({ examples }) => examples[0]))}

Exit status:
${columns([['0', 'Success'], ...exitStatuses.map(({ status, meaning }) => [String(status), meaning])])}

"tercet COMMAND --help" lists a command's options, and "tercet --version" gives the version.
`;
}

export function commandHelp({ name, operands, summary, options, examples }: Command): string {
  return `${summary}.

Usage: ${`tercet ${name} [options] ${operands}`.trim()}

Options:
${columns([...options, helpOption].map((option) => [spelling(option), option.help + (option.repeatable ? ' (repeatable)' : '')]))}

Examples:
${indented(examples)}
`;
}

function spelling({ name, short, value }: Option): string {
  return `${short ? `-${short}, ` : '    '}--${name}${value ? ` ${value}` : ''}`;
}

export function columns(rows: readonly string[][]): string {
  const width = Math.max(...rows.map(([first]) => first.length));
  return indented(rows.map(([first, second]) => `${first.padEnd(width)}  ${second}`));
}

function indented(lines: readonly string[]): string {
  return lines.map((line) => `  ${line}`).join('\n');
}
