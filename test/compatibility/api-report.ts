/** The package's types as one text: what each entry point exports, and every declaration that this leads to. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { projectRoot } from '../support/built.js';

const sources = join(projectRoot, 'src').replaceAll('\\', '/');

export function apiReport(): string {
  const { exports } = JSON.parse(readFileSync(join(projectRoot, 'package.json'), 'utf8'));
  const entries = Object.entries<{ types?: string }>(exports).flatMap(([name, { types }]) =>
    types ? [{ name: `tercet${name.slice(1)}`, file: types.replace('./dist/types', sources) }] : [],
  );
  const program = declarationsOf(entries.map(({ file }) => file));
  const checker = program.getTypeChecker();

  const reached = new Set<ts.Node>();
  function reach(symbol: ts.Symbol | undefined): void {
    if (symbol && symbol.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
    for (const declaration of symbol?.declarations ?? []) {
      const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
      if (statement.parent && ts.isSourceFile(statement.parent)) reached.add(statement);
    }
  }

  const lists = entries.map(({ name, file }) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!);
    symbols.forEach(reach);
    const lines = symbols.map(
      (symbol) =>
        `  ${symbol.declarations![0].getText().match(/^\w+ as /)?.[0] ?? ''}${symbol.name}${isValue(symbol, checker) ? '' : ' (type)'}`,
    );
    return [`entry ${name}`, ...lines.sort()].join('\n');
  });
  const visit = (node: ts.Node): void =>
    ts.isIdentifier(node) ? reach(checker.getSymbolAtLocation(node)) : node.forEachChild(visit);
  reached.forEach(visit);

  // Moving a declaration to another file, or rewording its comment, changes nothing for users.
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const texts = [...reached].map((node) =>
    printer
      .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
      .replace(/^(export )?(declare )?/, '')
      .replace(/import\("\.[^"]*"\)\./g, ''),
  );
  const nameIn = (text: string) => /^(?:abstract )?\w+\*? (\w+)/.exec(text)![1];
  return `${[...lists, ...texts.sort((a, b) => nameIn(a).localeCompare(nameIn(b), 'en'))].join('\n\n')}\n`;
}

function isValue(symbol: ts.Symbol, checker: ts.TypeChecker): boolean {
  if (symbol.declarations!.some(ts.isTypeOnlyImportOrExportDeclaration)) return false;
  return (
    ((symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).flags & ts.SymbolFlags.Value) !==
    0
  );
}

/** A program of just the project's own declaration files, each made from its source when it is first imported. */
function declarationsOf(files: string[]): ts.Program {
  const { config } = ts.readConfigFile(join(projectRoot, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, projectRoot);
  const sourceOf = (file: string) => file.replace(/\.d\.ts$/, '.ts');
  const emitting = { ...options, declaration: true, emitDeclarationOnly: true, stripInternal: true, noCheck: true };
  const whole = ts.createProgram(files.map(sourceOf), emitting);

  const isOwn = (file: string) =>
    file.startsWith(sources) && file.endsWith('.d.ts') && !!whole.getSourceFile(sourceOf(file));
  function declare(file: string): string | undefined {
    let text: string | undefined;
    if (isOwn(file)) whole.emit(whole.getSourceFile(sourceOf(file)), (_, written) => (text = written));
    return text;
  }
  const alone = { module: ts.ModuleKind.Preserve, noLib: true, types: [] };
  const host: ts.CompilerHost = {
    ...ts.createCompilerHost(alone),
    fileExists: isOwn,
    getSourceFile: (file, version) => (isOwn(file) ? ts.createSourceFile(file, declare(file)!, version) : undefined),
  };
  return ts.createProgram(files, alone, host);
}
