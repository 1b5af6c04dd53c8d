/** XML replies through the full XPath and XQuery 3.1 engine, which needs the whole document. */
import fontoxpath, { type IDomFacade, type Options } from 'fontoxpath';
import { Document, type Node } from 'slimdom';
import { PAUSE, type Batches } from '../../../eval/batch.js';
import type { Selector } from '../../../syntax/declaration.js';
import { messageOf, TercetError } from '../../../terms/errors.js';
import { SelectorError, type Format, type Selection } from './format.js';
import { XmlEvents, type XmlHandler } from './xml-events.js';
import { resolveFunctionName } from './xpath-patterns.js';

// Node finds no named exports in the package's CommonJS build.
const { evaluateXPath, evaluateXPathToStrings, domFacade, Language } = fontoxpath;

const BYTES_PER_NODE = 400;
const ROWS_PER_PAUSE = 64;
const MOVES_PER_CHECK = 4096;

/** Strings and tags, to be skipped, or a name that is not a function's, with a prefix that the engine has a meaning for. */
const PREDEFINED_NAME =
  /"[^"]*"|'[^']*'|<\/?\w+:|(?<![\w.$-])(fn|map|array|math|local):([\w.-]+|\*)(?![\w.-]*\s*[(#])/g;

interface Compiled extends Selector {
  readonly source: string;
  readonly options: Options;
}

/** @param check Throws once the query must stop. */
export function documentXmlFormat({ rows, cells, prefixes }: Selection, check: () => void): Format {
  const [rowSelector, ...cellSelectors] = [rows, ...cells].map((selector) => compile(selector, prefixes, check));
  const facade = checkingFacade(check);
  const select = <Item>(selector: Compiled, evaluate: () => Item[]): Item[] => {
    try {
      return evaluate();
    } catch (error) {
      check();
      throw error instanceof TercetError
        ? error
        : new SelectorError(selector, `failed on the reply: ${reasonOf(error)}`);
    }
  };

  return (sink, memory) => {
    const document = new Document();
    const events = new XmlEvents(builderOf(document, () => memory.add(BYTES_PER_NODE)));
    return {
      write(text): void {
        memory.add(text.length * 2);
        events.write(text);
      },
      *end(): Batches {
        events.end();
        const { source, options } = rowSelector;
        const found = select(rowSelector, () =>
          evaluateXPath(source, document, facade, null, evaluateXPath.ALL_RESULTS_TYPE, options),
        );
        for (const [index, row] of found.entries()) {
          const valuesOf = (cell: Compiled): string[] =>
            select(cell, () => evaluateXPathToStrings(cell.source, row, facade, null, cell.options));
          sink(cellSelectors.map(valuesOf));
          if (index % ROWS_PER_PAUSE === 0) yield PAUSE;
        }
      },
    };
  };
}

/** XPath comes first, since XQuery reads an `&` in a string as the start of an entity. */
function compile(selector: Selector, prefixes: Selection['prefixes'], check: () => void): Compiled {
  const common: Options = {
    namespaceResolver: (prefix) => (prefix && Object.hasOwn(prefixes, prefix) ? prefixes[prefix] : null),
    nodesFactory: Object.assign(new Document(), { createDocument: () => new Document() }),
    functionNameResolver: resolveFunctionName,
    currentContext: { check },
    logger: { trace: () => undefined },
  };
  const source = selector.text.replace(PREDEFINED_NAME, (written, prefix?: string, local?: string) =>
    prefix && Object.hasOwn(prefixes, prefix) ? `Q{${prefixes[prefix]}}${local}` : written,
  );
  let reason = '';
  for (const language of [Language.XPATH_3_1_LANGUAGE, Language.XQUERY_3_1_LANGUAGE]) {
    const options = { ...common, language };
    try {
      // The engine has no step that only compiles. But it compiles first, and only then refuses a symbol as the context.
      evaluateXPath(source, Symbol(), null, null, evaluateXPath.ANY_TYPE, options);
    } catch (error) {
      reason = reasonOf(error);
      if (!/\bX[PQ]ST\d{4}/.test(reason)) return { ...selector, source, options };
    }
  }
  throw new SelectorError(selector, `is not XPath or XQuery: ${reason}`);
}

/** The line with the standard's code, without the engine's picture of the selector or its list of what could follow. */
function reasonOf(error: unknown): string {
  const message = messageOf(error);
  return (/\b[A-Z]{4}\d{4}\b.*/.exec(message)?.[0] ?? message).replace(/ Expected .{60,}/, '');
}

/** The engine can't pause, so a walk of the document at least notices the query's time-out. */
function checkingFacade(check: () => void): IDomFacade {
  let moves = 0;
  return Object.assign(Object.create(domFacade) as IDomFacade, {
    getNextSibling(node, bucket) {
      if (++moves % MOVES_PER_CHECK === 0) check();
      return domFacade.getNextSibling(node, bucket);
    },
  } satisfies Partial<IDomFacade>);
}

function builderOf(document: Document, onNode: () => void): XmlHandler {
  let parent: Node = document;
  const append = (node: Node): Node => {
    onNode();
    return parent.appendChild(node);
  };
  return {
    open({ uri, name, attributes }): void {
      const element = document.createElementNS(uri || null, name);
      for (const attribute of attributes)
        element.setAttributeNS(attribute.uri || null, attribute.name, attribute.value);
      parent = append(element);
    },
    close: () => (parent = parent.parentNode as Node),
    text: (text) => append(document.createTextNode(text)),
    comment: (text) => append(document.createComment(text)),
    instruction: (target, text) => append(document.createProcessingInstruction(target, text)),
  };
}
