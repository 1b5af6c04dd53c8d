/**
 * Quetzal's declarations of functions, which stand in the prologue.
 *
 *     Declaration ::= 'FUNCTION' iri ( 'GET' | 'POST' 'ALL'? )? '(' Var* '->' Var* ')' ( GroupGraphPattern | Remote )?
 *     Remote      ::= ( 'SERVICE' | 'TABLE' ) Expression '[' ( String '->' ( Expression | 'POST' 'DATA' ) )* ']'
 *                     '->' ( 'xml' | 'json' )? String '::' ( String String )+
 */
import type { IToken, TokenType } from '@traqula/chevrotain';
import { createToken } from '@traqula/core';
import { gram as sparql11, lex } from '@traqula/rules-sparql-1-1';
import { gram as sparql12 } from '@traqula/rules-sparql-1-2';
import type * as Tree from '@traqula/rules-sparql-1-2';
import type { GrammarExtension } from '../grammar/extension.js';
import { listOf, variableList, type Rule } from './lists.js';

export interface DeclarationNode {
  readonly subType: 'function';
  readonly name: Tree.TermIri;
  readonly method?: IToken;
  readonly inputs: readonly Tree.TermVariable[];
  readonly outputs: readonly Tree.TermVariable[];
  readonly body?: Tree.PatternGroup | RemoteNode;
}

export interface RemoteNode {
  readonly subType: 'service' | 'table';
  readonly endpoint: Tree.Expression;
  readonly parameters: readonly { readonly name: Tree.TermLiteral; readonly value?: Tree.Expression }[];
  readonly format: 'xml' | 'json';
  readonly rows: Tree.TermLiteral;
  /** Values and types, by turns. */
  readonly columns: readonly Tree.TermLiteral[];
}

const { symbols, terminals } = lex;

const word = (name: string): TokenType => createToken({ name, pattern: new RegExp(name, 'i') });
const words = ['Function', 'Get', 'Post', 'Table', 'Data', 'Xml', 'Json'].map(word);
const [keyword, get, post, table, data, xml, json] = words;
const arrow = createToken({ name: 'Arrow', pattern: '->' });

/** `::` is also a prefixed name, and the scanner gives it as one. This token only words the error where it is missing. */
const colons = createToken({ name: 'Colons', pattern: '::' });

const parameter: Rule<RemoteNode['parameters'][number]> = {
  name: 'remoteParameter',
  impl: ($) => () => {
    const name = $.SUBRULE(sparql11.string);
    $.CONSUME(arrow);
    const postData = (): undefined => {
      $.CONSUME(post);
      $.CONSUME(data);
    };
    return {
      name,
      value: $.OR<Tree.Expression | undefined>([{ ALT: () => $.SUBRULE(sparql11.expression) }, { ALT: postData }]),
    };
  },
};

const parameterList = listOf(parameter);
const stringList = listOf<Tree.TermLiteral>(sparql11.string);

const remote: Rule<RemoteNode> = {
  name: 'remote',
  impl: ($) => () => {
    const kind = $.OR([{ ALT: () => $.CONSUME(lex.service) }, { ALT: () => $.CONSUME(table) }]);
    const endpoint = $.SUBRULE(sparql11.expression) as Tree.Expression;
    let parameters: RemoteNode['parameters'] = [];
    const listed = (): void => {
      $.CONSUME(symbols.LSquare);
      parameters = $.SUBRULE(parameterList);
      $.CONSUME(symbols.RSquare);
    };
    $.OR1<unknown>([{ ALT: listed }, { ALT: () => $.CONSUME(terminals.anon) }]);
    $.CONSUME(arrow);
    const format = $.OPTION(() => $.OR2([{ ALT: () => $.CONSUME(xml) }, { ALT: () => $.CONSUME(json) }]));
    const rows = $.SUBRULE(sparql11.string);
    const separator = $.OR3([{ ALT: () => $.CONSUME(colons) }, { ALT: () => $.CONSUME(terminals.pNameLn) }]);
    $.ACTION(() => {
      if (separator.image !== '::') throw new Error("Expected '::' between the selector of rows and the columns.");
    });
    return {
      subType: kind.tokenType === table ? 'table' : 'service',
      endpoint,
      parameters,
      format: format?.tokenType === json ? 'json' : 'xml',
      rows,
      columns: $.SUBRULE(stringList),
    };
  },
};

export const functionDecl: Rule<DeclarationNode> = {
  name: 'functionDecl',
  impl: ($) => () => {
    $.CONSUME(keyword);
    const name = $.SUBRULE(sparql11.iri);
    const posting = (): IToken => {
      const token = $.CONSUME(post);
      $.OPTION1(() => $.CONSUME(lex.graph.graphAll));
      return token;
    };
    const method = $.OPTION(() => $.OR([{ ALT: () => $.CONSUME(get) }, { ALT: posting }]));
    $.CONSUME(symbols.LParen);
    const inputs = $.OPTION2(() => $.SUBRULE(variableList)) ?? [];
    $.CONSUME(arrow);
    const outputs = $.OPTION3(() => $.SUBRULE1(variableList)) ?? [];
    $.CONSUME(symbols.RParen);
    const body = $.OPTION4(() =>
      $.OR1<DeclarationNode['body']>([
        { ALT: () => $.SUBRULE(sparql11.groupGraphPattern) },
        { ALT: () => $.SUBRULE(remote) },
      ]),
    );
    return { subType: 'function', name, method, inputs, outputs, body };
  },
};

/** A document of prefixes and declarations. It gives the tree of an update that has no operation. */
export const declarationDocument: Rule<unknown> = {
  name: 'declarationDocument',
  impl: ($) => () => ({ type: 'update', updates: [{ context: $.SUBRULE(sparql12.prologue) }] }),
};

export const declarationsExtension: GrammarExtension = {
  tokens: [...words, arrow],
  rules: [functionDecl, remote, parameter, parameterList, stringList, variableList, declarationDocument],
};
