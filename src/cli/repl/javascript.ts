import type { Domain } from 'node:domain';
import type { REPLServer } from 'node:repl';
import { PassThrough, Writable } from 'node:stream';
import { inspect } from 'node:util';
import { isNativeError } from 'node:util/types';
import { runInNewContext, Script } from 'node:vm';
import { isObject } from '../../common/guards.js';
import { untilAborted } from '../../common/until-aborted.js';
import { counted } from '../../common/wording.js';
import type { Rows } from '../../eval/forms/answer.js';
import * as constructors from '../../terms/constructors.js';
import { TercetError } from '../../terms/errors.js';
import { rdf, rdfs, xsd } from '../../terms/vocabulary.js';
import type { Path } from '../../xpr/path.js';
import { printTable } from '../answer.js';
import { pathLines } from '../path-formats.js';
import { note, print } from '../terminal/streams.js';
import { elapsedSince } from '../terminal/text.js';
import type { Shell } from './shell.js';

/** Node's own REPL, without its input and output. It has top-level `await`, `require` and `import()`. */
export class JavaScript {
  readonly #shell: Shell;
  #node: REPLServer | undefined;
  /** Of the entry that is running. */
  #fail: ((error: unknown) => void) | undefined;

  constructor(shell: Shell) {
    this.#shell = shell;
    Object.assign(globalThis, { db: shell.db, rdf, rdfs, xsd, ...constructors });
  }

  /** Prints the value, which is then `_`. A promise is awaited first. */
  async run(code: string, signal: AbortSignal): Promise<void> {
    // Only now, since it slows down every promise in the process.
    const node = (this.#node ??= await this.#start());
    const start = performance.now();
    const value = await untilAborted(this.#evaluate(code, node), signal).finally(() => (this.#fail = undefined));
    if (value === undefined) return;
    Object.assign(node, { last: value });
    const { prefixes } = this.#shell;
    if (Array.isArray(value) && 'variables' in value) {
      const elapsed = elapsedSince(start);
      await printTable({ variables: (value as Rows).variables, rows: [value] }, prefixes, signal);
      note(`${counted(value.length, 'row')} in ${elapsed}`);
    } else if (Array.isArray(value) && value.length > 0 && value.every(isPath)) {
      await print(value.map(pathLines(prefixes).write), signal);
    } else {
      await print([inspect(value, { depth: 4, breakLength: process.stdout.columns ?? 120 }), '\n'], signal);
    }
  }

  #evaluate(code: string, node: REPLServer): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#fail = reject;
      const done = (error: Error | null, result: unknown): void => {
        if (error) reject(described('err' in error ? error.err : error));
        else resolve(Promise.resolve(result).catch((thrown) => Promise.reject(described(thrown))));
      };
      if (wasInterrupted(() => node.eval(`${code}\n`, node.context, 'repl', done))) {
        this.#shell.invocation.interaction?.interrupt();
      }
    });
  }

  async #start(): Promise<REPLServer> {
    const { start } = await import('node:repl');
    // What the code throws does not reach the callback of `eval`. It is given to the writer, and then printed.
    let thrown: { error: unknown } | undefined;
    const writer = (error: unknown): string => ((thrown = { error }), '');
    const output = new Writable({
      write: (_text, _encoding, done) => {
        if (thrown) (this.#fail ?? this.#shell.invocation.interaction?.strayError)?.(described(thrown.error));
        thrown = undefined;
        done();
      },
    });
    return start({ input: new PassThrough(), output, writer, prompt: '', useGlobal: true });
  }
}

/** Lets Ctrl-C end a loop that never yields. The REPL's own option for that loses the process's handler of SIGINT. */
function wasInterrupted(work: () => void): boolean {
  const { stdin } = process;
  const wasRaw = stdin.isRaw;
  // A terminal in raw mode sends no signal.
  if (wasRaw) stdin.setRawMode(false);
  try {
    runInNewContext('work()', { work }, { breakOnSigint: true });
    return false;
  } catch (error) {
    if (!isObject(error) || error.code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    // The REPL was cut short before it could leave the domain that catches its errors.
    (process as { domain?: Domain | null }).domain?.exit();
    return true;
  } finally {
    if (wasRaw) stdin.setRawMode(true);
  }
}

function described(thrown: unknown): Error {
  if (thrown instanceof TercetError) return thrown;
  return new Error(isNativeError(thrown) ? `${thrown.name}: ${thrown.message}` : `Uncaught ${inspect(thrown)}`);
}

function isPath(value: unknown): value is Path {
  return isObject(value) && Object.keys(value).join() === 'nodes,arcs';
}

/** Whether more lines could make the code well-formed. */
export function isUnfinished(code: string): boolean {
  if (!syntaxErrorIn(`async () => {${code}\n}`)) return false;
  const count = (character: string): number => code.split(character).length;
  // Left open, the function lacks only its end unless the code has a mistake.
  const message = syntaxErrorIn(`async () => {${code}\n`) ?? '';
  if (message.startsWith('missing ) after')) return count('(') > count(')');
  return /^(Unexpected end of input|Unterminated template|Missing (\} in template|catch or finally))/.test(message);
}

function syntaxErrorIn(code: string): string | undefined {
  try {
    new Script(code);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}
