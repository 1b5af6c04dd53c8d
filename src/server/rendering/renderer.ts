import type { Term } from '@rdfjs/types';
import type { Database } from '../../database/database.js';
import type { QueryOptions } from '../../database/options.js';
import { Abbreviator } from '../../io/writers/abbreviator.js';
import { messageOf, TercetError } from '../../terms/errors.js';
import { escapeHtml } from '../velocity/html-output.js';
import { Interpreter, type Host } from '../velocity/interpreter.js';
import type { Template } from '../velocity/syntax.js';
import { isTerm, Row, textOf, type Value } from '../velocity/values.js';
import { TemplateChoice, type View } from './choice.js';
import { readTemplate } from './template-files.js';
import { utils } from './utils.js';
import { addressOf, writeValue } from './wire.js';

export interface RenderOptions {
  readonly db: Database;
  readonly queryOptions: QueryOptions;
  readonly prefixes: Readonly<Record<string, string>>;
  /** The user's templates. */
  readonly folder?: string;
  /** A substructure to mark in pictures. */
  readonly highlight?: string;
}

/** One slow cell must not use up the time of its whole batch. */
const MILLISECONDS_PER_CELL = 5000;

/** Turns the terms of one request into HTML. A template that fails gives its error as that HTML. */
export class Renderer implements Host {
  readonly #options: RenderOptions;
  readonly #view: View;
  readonly #choice: TemplateChoice;
  readonly #abbreviator: Abbreviator;
  readonly #templates = new Map<string, Promise<Template>>();
  #deadline = Infinity;

  constructor(view: View, options: RenderOptions) {
    this.#view = view;
    this.#options = options;
    this.#abbreviator = new Abbreviator(options.prefixes);
    this.#choice = new TemplateChoice(view, (text, bindings) => options.db.select(text, this.#settings(bindings)));
  }

  /** By the template of the term's class. */
  show(entity: Term): Promise<string> {
    return this.#render(() => this.#choice.templateFor(entity), [['entity', entity]]);
  }

  /** What a `#more` stands for. */
  showPart(name: string, variables: Iterable<[string, Value]>): Promise<string> {
    return this.#render(() => name, variables);
  }

  template(name: string): Promise<Template> {
    const template = this.#templates.get(name) ?? readTemplate(name, this.#options.folder);
    this.#templates.set(name, template);
    return template;
  }

  async query(text: string, bindings: ReadonlyMap<string, Term>): Promise<Value> {
    const answer = await this.#options.db.query(text, this.#settings(bindings));
    if (typeof answer === 'boolean') return answer;
    return 'variables' in answer ? answer.map((row) => new Row(row)) : answer;
  }

  tags(directive: 'url' | 'more', [target, variables = new Map<string, Value>()]: Value[]): [string, string] {
    if (directive === 'url') {
      if (!isTerm(target) || (target.termType !== 'NamedNode' && target.termType !== 'BlankNode')) return ['', ''];
      const [address, encoded] = [addressOf(target), encodeURIComponent(addressOf(target))].map(escapeHtml);
      return [`<a href="#iri=${encoded}" data-iri="${address}" title="${address}">`, '</a>'];
    }
    const template = textOf(target);
    if (!template.startsWith('part/') || !(variables instanceof Map)) {
      throw new Error('#more takes a template in part/ and a map, as in #more("part/names.vm", {"offset": 20}).');
    }
    const values = Object.fromEntries([...variables].map(([name, value]) => [name, writeValue(value)]));
    const token = escapeHtml(JSON.stringify({ template, values }));
    return [`<button type="button" class="more" data-more="${token}">`, '</button>'];
  }

  readonly abbreviate = (value: Value): string =>
    isTerm(value) ? this.#abbreviator.spell(value).replace(/^<([^<].*)>$/, '$1') : textOf(value);

  async #render(choose: () => Promise<string> | string, given: Iterable<[string, Value]>): Promise<string> {
    const { highlight, prefixes, queryOptions } = this.#options;
    const { signal } = queryOptions;
    const allowed = this.#view === 'item' ? MILLISECONDS_PER_CELL : (queryOptions.timeout ?? Infinity);
    this.#deadline = performance.now() + allowed;
    const variables = new Map<string, Value>([
      ...given,
      ['urlContext', this.#view === 'item' ? 'NODE' : 'DETAILS'],
      ['utils', utils({ highlight, prefixes, abbreviate: this.abbreviate, timeLeft: () => this.#timeLeft(), signal })],
    ]);
    try {
      return (await new Interpreter(this, variables).render(await choose())).trim();
    } catch (error) {
      signal?.throwIfAborted();
      const subject = escapeHtml(this.abbreviate(variables.get('entity')));
      return `<span class="template-error" role="alert">${subject} ${escapeHtml(messageOf(error))}</span>`;
    }
  }

  #timeLeft(): number {
    const left = Math.ceil(this.#deadline - performance.now());
    if (left > 0) return left;
    throw new TercetError('TIMEOUT', 'The template took too long.');
  }

  /** A resource is shown whole, whichever graphs describe it. */
  #settings(bindings: QueryOptions['bindings']): QueryOptions {
    return { ...this.#options.queryOptions, bindings, unionDefaultGraph: true, timeout: this.#timeLeft() };
  }
}
