import { Session, type Runtime } from 'node:inspector';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { inspect } from 'node:util';
import { runInNewContext, Script } from 'node:vm';
import { isObject } from '../../database/arguments/rules.js';
import type { Database } from '../../database/database.js';
import type { Rows } from '../../eval/forms/answer.js';
import * as constructors from '../../terms/constructors.js';
import { TercetError } from '../../terms/errors.js';
import { rdf, rdfs, xsd } from '../../terms/vocabulary.js';
import type { Path } from '../../xpr/path.js';
import { printTable } from '../answer.js';
import { pathLines } from '../path-formats.js';
import { note, print } from '../terminal/streams.js';
import { counted, elapsedSince } from '../terminal/text.js';
import type { Shell } from './shell.js';

const RECEIVER = 'tercet.repl.receive';

/** Evaluates as a browser's console does: with top-level `await`, and with names that can be declared again. */
export class JavaScript {
  readonly #inspector = new Session();

  constructor(db: Database) {
    const require = createRequire(resolve('repl'));
    Object.assign(globalThis, { db, require, rdf, rdfs, xsd, ...constructors });
    this.#inspector.connect();
  }

  /** A promise that the code gives is awaited. */
  async evaluate(code: string): Promise<unknown> {
    const isObjectLiteral = /^\s*\{[^]*\}\s*$/.test(code) && !syntaxErrorIn(`async () => (${code})`);
    const parameters = { expression: isObjectLiteral ? `(${code})` : code, replMode: true, objectGroup: RECEIVER };
    const { result, exceptionDetails } = await new Promise<Runtime.EvaluateReturnType>((resolve, reject) => {
      interruptibly(() =>
        this.#inspector.post('Runtime.evaluate', parameters, (error, reply) =>
          error
            ? reject(new TercetError('ABORTED', 'Cancelled.', { cause: error }))
            : resolve(reply as Runtime.EvaluateReturnType),
        ),
      );
    });
    const value = this.#valueOf(exceptionDetails?.exception ?? result);
    if (exceptionDetails) throw value;
    return value;
  }

  close(): void {
    this.#inspector.disconnect();
  }

  /** The inspector only describes a value. Called in this process, it answers at once. */
  #valueOf({ objectId, value, unserializableValue }: Runtime.RemoteObject): unknown {
    if (objectId === undefined) {
      if (unserializableValue === undefined) return value;
      return unserializableValue.endsWith('n') ? BigInt(unserializableValue.slice(0, -1)) : Number(unserializableValue);
    }
    let received: unknown;
    Reflect.set(globalThis, Symbol.for(RECEIVER), (given: unknown) => (received = given));
    const functionDeclaration = `function () { 'use strict'; globalThis[Symbol.for('${RECEIVER}')](this); }`;
    this.#inspector.post('Runtime.callFunctionOn', { objectId, functionDeclaration });
    this.#inspector.post('Runtime.releaseObjectGroup', { objectGroup: RECEIVER });
    Reflect.deleteProperty(globalThis, Symbol.for(RECEIVER));
    return received;
  }
}

/** Lets Ctrl-C end a loop that never yields. A terminal sends the signal only when it is not in raw mode. */
function interruptibly(work: () => void): void {
  const { stdin } = process;
  const wasRaw = stdin.isRaw;
  if (wasRaw) stdin.setRawMode(false);
  try {
    runInNewContext('work()', { work }, { breakOnSigint: true });
  } catch (cause) {
    throw new TercetError('ABORTED', 'Cancelled.', { cause });
  } finally {
    if (wasRaw) stdin.setRawMode(true);
  }
}

/** Prints the value, which is then `_`. Rows make a table. */
export async function runJavaScript(
  code: string,
  javascript: JavaScript,
  shell: Shell,
  signal: AbortSignal,
): Promise<void> {
  const start = performance.now();
  const value = await javascript.evaluate(code).catch((error: unknown) => {
    if (error instanceof TercetError) throw error;
    if (isObject(error) && error.code === 'ERR_VM_DYNAMIC_IMPORT_CALLBACK_MISSING') {
      throw new TercetError('USAGE', 'There is no import() here: use require().');
    }
    throw new Error(error instanceof Error ? `${error.name}: ${error.message}` : `Uncaught ${inspect(error)}`);
  });
  if (value === undefined || signal.aborted) return;
  Reflect.set(globalThis, '_', value);
  if (Array.isArray(value) && 'variables' in value) {
    const elapsed = elapsedSince(start);
    await printTable({ variables: (value as Rows).variables, rows: [value] }, shell.prefixes, signal);
    note(`${counted(value.length, 'row')} in ${elapsed}`);
  } else if (Array.isArray(value) && value.length > 0 && value.every(isPath)) {
    await print(value.map(pathLines(shell.prefixes).write), signal);
  } else {
    await print([inspect(value, { depth: 4, breakLength: process.stdout.columns ?? 120 }), '\n'], signal);
  }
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
