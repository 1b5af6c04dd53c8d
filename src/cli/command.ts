import { parseArgs } from 'node:util';
import { TercetError } from '../terms/errors.js';

export interface Option {
  readonly name: string;
  readonly short?: string;
  /** What `--help` calls its value. A flag has none. */
  readonly value?: string;
  readonly repeatable?: boolean;
  readonly help: string;
}

export interface Command {
  readonly name: string;
  /** What follows the options, as `--help` shows it. */
  readonly operands: string;
  readonly summary: string;
  readonly options: readonly Option[];
  readonly examples: readonly string[];
  run(invocation: Invocation): Promise<void>;
}

export const helpOption: Option = { name: 'help', short: 'h', help: 'Show this help' };

/** One run of a command: its arguments, and what an error report needs to know. */
export class Invocation {
  readonly operands: string[] = [];
  /** The query or update, once it has been read, so that an error can point into it. */
  text: string | undefined;
  /** Set by a command that outlives Ctrl-C, and errors that nothing awaits. */
  interaction: { interrupt: () => void; strayError: (error: unknown) => void } | undefined;
  private readonly given = new Map<string, string[]>();

  constructor(
    readonly command: Command,
    args: string[],
    /** Aborted by Ctrl-C. */
    readonly signal: AbortSignal,
  ) {
    const known = [...command.options, helpOption];
    const options = Object.fromEntries(
      known.map(({ name, short, value }) => [
        name,
        { type: value ? 'string' : 'boolean', ...(short && { short }) } as const,
      ]),
    );
    for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
      if (token.kind === 'positional') this.operands.push(token.value);
      if (token.kind !== 'option') continue;
      const option = known.find(({ name }) => name === token.name);
      if (!option) throw this.misuse(`There is no option ${token.rawName}.`);
      this.accept(option, token.inlineValue || !token.value?.startsWith('--') ? token.value : undefined);
    }
  }

  has(option: string): boolean {
    return this.given.has(option);
  }

  value(option: string): string | undefined {
    return this.given.get(option)?.[0];
  }

  values(option: string): string[] {
    return this.given.get(option) ?? [];
  }

  /** The values of an option of the form NAME=VALUE. */
  pairs(option: string): Record<string, string> {
    const entries = this.values(option).map((pair): [string, string] => {
      const at = pair.indexOf('=');
      if (at < 0) throw this.misuse(`--${option} takes a name, "=" and a value, but got "${pair}".`);
      return [pair.slice(0, at), pair.slice(at + 1)];
    });
    return Object.fromEntries(entries);
  }

  misuse(message: string): TercetError {
    return new TercetError('USAGE', `${message} See "tercet ${this.command.name} --help".`);
  }

  private accept({ name, value: placeholder, repeatable }: Option, value: string | undefined): void {
    if (placeholder && !value) throw this.misuse(`--${name} needs a value: --${name} ${placeholder}.`);
    if (!placeholder && value !== undefined) throw this.misuse(`--${name} takes no value.`);
    if (placeholder && !repeatable && this.has(name)) throw this.misuse(`--${name} is given twice.`);
    this.given.set(name, [...this.values(name), value ?? '']);
  }
}
