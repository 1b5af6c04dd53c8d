import type { Term } from '@rdfjs/types';
import { messageOf } from '../../terms/errors.js';
import { evaluate, evaluateAll, type Scope } from './expressions.js';
import { HtmlOutput } from './html-output.js';
import { TextOutput, type Output } from './output.js';
import { SparqlOutput } from './sparql-output.js';
import { spellReference, TemplateError, type Directive, type Node, type Template } from './syntax.js';
import { isTrue, Markup, textOf, type Value } from './values.js';

/** What the directives need of the world. */
export interface Host {
  template(name: string): Promise<Template>;
  query(text: string, bindings: ReadonlyMap<string, Term>): Promise<Value>;
  /** The tags around the body of `#url` or `#more`. */
  tags(directive: 'url' | 'more', args: Value[]): readonly [start: string, end: string];
  abbreviate(value: Value): string;
}

/** `#break` leaves the nearest loop, macro or file. */
type Exit = 'break' | undefined;
type Of<Type> = Directive & { readonly type: Type };

const MAX_DEPTH = 100;
const MAX_STEPS = 500_000;

/** One run of a template, and of those that it includes. */
export class Interpreter implements Scope {
  readonly #macros = new Map<string, Template & { readonly parameters: readonly string[] }>();
  readonly #files: string[] = [];
  #steps = 0;

  constructor(
    private readonly host: Host,
    readonly variables: Map<string, Value>,
  ) {}

  async render(name: string): Promise<string> {
    const output = new HtmlOutput();
    await this.#enter(await this.host.template(name), output);
    return output.html;
  }

  async interpolate(nodes: readonly Node[]): Promise<string> {
    const output = new TextOutput();
    await this.#run(nodes, output);
    return output.result;
  }

  async #enter({ name, nodes }: Template, output: Output): Promise<void> {
    if (this.#files.push(name) > MAX_DEPTH) throw new Error(`Macros and #parse nest more than ${MAX_DEPTH} deep.`);
    // A macro may be used before the place that defines it.
    for (const [head, ...body] of nodes.filter((node) => Array.isArray(node))) {
      if (head.type !== 'macro') continue;
      this.#macros.set(head.id, { name, nodes: body, parameters: (head.args ?? []).map(({ id }) => id) });
    }
    await this.#run(nodes, output);
    this.#files.pop();
  }

  async #run(nodes: readonly Node[], output: Output): Promise<Exit> {
    if ((this.#steps += nodes.length + 1) > MAX_STEPS) throw new Error(`The template takes over ${MAX_STEPS} steps.`);
    for (const node of nodes) {
      if (typeof node === 'string') {
        output.text(node);
        continue;
      }
      const [directive, ...body] = Array.isArray(node) ? node : [node];
      try {
        const exit = await this.#perform(directive, body, output);
        if (exit) return exit;
      } catch (error) {
        if (error instanceof TemplateError) throw error;
        throw new TemplateError(this.#files.at(-1) ?? '', directive.pos?.first_line, messageOf(error));
      }
    }
    return undefined;
  }

  async #perform(directive: Directive, body: Node[], output: Output): Promise<Exit | void> {
    switch (directive.type) {
      case 'references': {
        const value = await evaluate(directive, this);
        if (value !== undefined) return output.value(value);
        return directive.leader === '$!' ? undefined : output.missing(spellReference(directive));
      }
      case 'set':
        return this.#set(directive);
      case 'if':
        return this.#run(await this.#branch([directive, ...body]), output);
      case 'foreach':
        return this.#loop(directive, body, output);
      case 'macro_call':
        return this.#call(directive.id, await evaluateAll(directive.args, this), output);
      case 'macro_body':
        return this.#call(directive.id, await evaluateAll(directive.args, this), output, await this.#capture(body));
      case 'define':
        return void this.variables.set(directive.id, await this.#capture(body));
      case 'sparql':
        return this.#sparql(directive, body);
      case 'url':
      case 'more': {
        const [start, end] = this.host.tags(directive.type, await evaluateAll(directive.args, this));
        return output.value(new Markup(start + (await this.#capture(body)).html + end));
      }
      case 'raw':
        return output.text(directive.value);
      case 'break':
        return 'break';
      case 'macro':
      case 'comment':
        return undefined;
      default:
        throw new Error(`#${directive.type} cannot be used here.`);
    }
  }

  async #capture(body: readonly Node[]): Promise<Markup> {
    const output = new HtmlOutput();
    await this.#run(body, output);
    return new Markup(output.html);
  }

  async #set({ equal: [{ id, path = [] }, expression] }: Of<'set'>): Promise<void> {
    if (path.length > 0) throw new Error('#set takes a plain name. To change a map, call its put().');
    this.variables.set(id, await evaluate(expression, this));
  }

  /** The nodes from the first `#if`, `#elseif` or `#else` that holds, to the next one. */
  async #branch(nodes: readonly Node[]): Promise<Node[]> {
    let taken: Node[] | undefined;
    for (const node of nodes) {
      const head = typeof node === 'string' || Array.isArray(node) ? undefined : node;
      if (head?.type !== 'if' && head?.type !== 'elseif' && head?.type !== 'else') taken?.push(node);
      else if (taken) break;
      else if (!('condition' in head) || isTrue(await evaluate(head.condition, this))) taken = [];
    }
    return taken ?? [];
  }

  async #loop({ to, from }: Of<'foreach'>, body: readonly Node[], output: Output): Promise<void> {
    const source = (await evaluate(from, this)) ?? [];
    if (!Array.isArray(source) && !(source instanceof Map)) throw new Error('#foreach takes rows, a list or a map.');
    const items = [...source.values()];
    for (const [index, item] of items.entries()) {
      const [count, hasNext] = [index + 1, index + 1 < items.length];
      const foreach = new Map(Object.entries({ index, count, hasNext, first: index === 0, last: !hasNext }));
      const locals = Object.entries<Value>({ [to]: item, foreach, velocityCount: count, velocityHasNext: hasNext });
      if (await this.#with(locals, () => this.#run(body, output))) break;
    }
  }

  async #call(name: string, args: Value[], output: Output, body?: Markup): Promise<void> {
    if (name === 'parse') return this.#enter(await this.host.template(textOf(args[0])), output);
    if (name === 'escapeHTML') return output.value(textOf(args[0]));
    if (name === 'escapeIRI') return output.value(this.host.abbreviate(args[0]));
    const macro = this.#macros.get(name);
    if (!macro) throw new Error(`There is no macro or directive #${name}.`);
    const locals = macro.parameters.map((parameter, index): [string, Value] => [parameter, args[index]]);
    return this.#with([...locals, ['bodyContent', body]], () => this.#enter(macro, output));
  }

  async #sparql({ args: [target] = [] }: Of<'sparql' | 'url' | 'more'>, body: readonly Node[]): Promise<void> {
    if (target?.type !== 'references') throw new Error('#sparql takes a name for its rows, as in #sparql($rows).');
    const output = new SparqlOutput();
    await this.#run(body, output);
    const { text, bindings } = output.query();
    this.variables.set(target.id, await this.host.query(text, bindings));
  }

  async #with<Result>(locals: readonly [string, Value][], work: () => Promise<Result>): Promise<Result> {
    const outer = locals.map(([name]) => [name, this.variables.get(name)] as const);
    for (const [name, value] of locals) this.variables.set(name, value);
    const result = await work();
    for (const [name, value] of outer) this.variables.set(name, value);
    return result;
  }
}
