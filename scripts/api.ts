// Prints docs/api.md: the exports in the order of the index files, from the doc comments of the built declarations.
import { readFileSync } from 'node:fs';
import * as rxjs from 'rxjs';
import ts from 'typescript';

const INTRODUCTION = `# API

<!-- Made by \`npm run docs\`. Edit the doc comments in src/, not this file. -->

Times are milliseconds. A scheduler is any RxJS \`SchedulerLike\`, and defaults to RxJS's \`asyncScheduler\`. Wherever a
publisher is an input, anything that [\`publisher\`](#publisher-1) takes is accepted. [Demand](demand.md) explains the
model. The examples leave out their imports of this package, and \`// =>\` marks what they print. \`rx-combine/rxjs\` has
RxJS's own API, so only its additions are here: [its guide](adopting-in-rxjs.md#which-names-pace) lists the
names that pace.`;

const SUPPORTING = 'Supporting types';
const SUPPORTING_NOTE = `These are not exported. Any other type above is TypeScript's, RxJS's or the platform's.`;

/** `Pipe` has an overload for each length, and the first few show the pattern. */
const MOST_CALL_SIGNATURES = 3;

const ENTRY_POINTS = {
  'rx-combine': 'index',
  'rx-combine/node': 'node/index',
  'rx-combine/react': 'react/index',
  'rx-combine/testing': 'testing/index',
};

/** Of these, only what RxJS and the entry points above do not have is listed. */
const ADDITIONS = {
  'rx-combine/rxjs': 'rxjs/index',
  'rx-combine/audit/tests': 'audit/tests',
};

const declarationFile = (index: string): string => `dist/esm/${index}.d.ts`;
const program = ts.createProgram(Object.values({ ...ENTRY_POINTS, ...ADDITIONS }).map(declarationFile), { types: [] });
const checker = program.getTypeChecker();
const headingsSeen = new Map([['api', 1]]);

const families = Object.entries(ENTRY_POINTS).flatMap(([entryPoint, index]) => familiesOf(entryPoint, index));
for (const [title, index] of Object.entries(ADDITIONS)) {
  const listed = families.flatMap(({ symbols }) => symbols);
  families.push({
    title,
    symbols: exportsOf(index)
      .filter((each) => !(each.name in rxjs) && isOurs(each) && !listed.includes(each))
      .sort(valuesFirst),
  });
}
families.push({ title: SUPPORTING, symbols: typesShownBy(families.flatMap(({ symbols }) => symbols)) });
const contents = families.map(({ title, symbols }) => {
  const family = `**[${title}](#${anchor(title)}):**`;
  return wrap(`- ${family} ${symbols.map(({ name }) => `[\`${name}\`](#${anchor(name)})`).join(', ')}`);
});
const sections = families.flatMap(({ title, symbols }) => [
  `## ${title}`,
  ...(title === SUPPORTING ? [SUPPORTING_NOTE] : []),
  ...symbols.flatMap(describe),
]);
console.log([INTRODUCTION, contents.join('\n'), ...sections].join('\n\n'));

/** Each `// Comment` in an index file opens a family. Types go after the values that use them. */
function familiesOf(entryPoint: string, index: string): { title: string; symbols: ts.Symbol[] }[] {
  const exported = new Map(exportsOf(index).map((each) => [each.name, each]));
  return readFileSync(`src/${index}.ts`, 'utf8')
    .split('\n\n')
    .map((block) => ({
      title: block.match(/^\/\/ (.+)/)?.[1] ?? entryPoint,
      symbols: [...block.matchAll(/(\w+)(?=,| \})/g)].map(([name]) => exported.get(name)!).sort(valuesFirst),
    }));
}

function exportsOf(index: string): ts.Symbol[] {
  const module = checker.getSymbolAtLocation(program.getSourceFile(declarationFile(index))!)!;
  return checker
    .getExportsOfModule(module)
    .map((each) => (each.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(each) : each));
}

function valuesFirst(a: ts.Symbol, b: ts.Symbol): number {
  return Number(!a.valueDeclaration) - Number(!b.valueDeclaration);
}

function isOurs(symbol: ts.Symbol): boolean {
  const declaration = symbol.declarations?.[0];
  return !!declaration && !declaration.getSourceFile().fileName.includes('node_modules');
}

/** The package's own types that the signatures of `exported` name, directly or not, and that are not among them. */
function typesShownBy(exported: ts.Symbol[]): ts.Symbol[] {
  const shown = new Set(exported);
  const visit = (node: ts.Node): void => {
    const name = ts.isTypeReferenceNode(node)
      ? node.typeName
      : ts.isExpressionWithTypeArguments(node) && node.expression;
    let symbol = name ? checker.getSymbolAtLocation(name) : undefined;
    if (symbol && symbol.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
    const declaration = symbol?.declarations?.[0];
    const isTopLevel = declaration && ts.isSourceFile(declaration.parent);
    if (symbol && isTopLevel && isOurs(symbol) && symbol.name !== 'SubjectBase') shown.add(symbol);
    ts.forEachChild(node, visit);
  };
  // A set visits what is added to it on the way.
  for (const { declarations = [] } of shown) {
    for (const each of declarations) {
      if (!ts.isClassDeclaration(each) && !ts.isInterfaceDeclaration(each)) visit(each);
      else [...(each.heritageClauses ?? []), ...membersOf(each)].forEach(visit);
    }
  }
  return [...shown].slice(exported.length).sort((a, b) => a.name.localeCompare(b.name, 'en'));
}

/** GitHub's anchor for the next heading with this text. */
function anchor(heading: string): string {
  const slug = heading.toLowerCase().replaceAll(' ', '-').replaceAll('/', '');
  const earlier = headingsSeen.get(slug) ?? 0;
  headingsSeen.set(slug, earlier + 1);
  return earlier > 0 ? `${slug}-${earlier}` : slug;
}

function describe(symbol: ts.Symbol): string[] {
  const declarations = symbol.declarations ?? [];
  const text = declarations.map(commentOf).filter(Boolean).join('\n\n');
  if (!text) throw new Error(`${symbol.name} has no doc comment`);
  const examples = symbol.getJsDocTags().filter(({ name }) => name === 'example');
  return [
    `### ${symbol.name}`,
    text.replace(/^Demand:/m, '**Demand:**'),
    declarations.flatMap(signaturesOf).map(wrap).join('\n'),
    ...examples.map((example) => `\`\`\`ts\n${ts.displayPartsToString(example.text)}\n\`\`\``),
  ];
}

function signaturesOf(declaration: ts.Declaration): string[] {
  if (!ts.isClassDeclaration(declaration) && !ts.isInterfaceDeclaration(declaration)) {
    return [`- ${code(declaration.getText())}`];
  }
  const members = membersOf(declaration).map((member) => {
    const comment = commentOf(member).replaceAll('\n', ' ');
    return `  - ${code(member.getText())}${comment && `: ${comment}`}`;
  });
  return [`- ${code(declaration.getText().split(' {')[0].replace('SubjectBase', 'Publisher'))}`, ...members];
}

/** What a user can call, which for a subject includes the members of its unexported base class. */
function membersOf(declaration: ts.ClassDeclaration | ts.InterfaceDeclaration): ts.Declaration[] {
  const base = checker.getTypeAtLocation(declaration).getBaseTypes()?.[0]?.symbol;
  const inherited = base?.name === 'SubjectBase' ? membersOf(base.valueDeclaration as ts.ClassDeclaration) : [];
  const isHidden = (member: ts.Declaration): boolean =>
    /^(private|protected constructor|readonly '~\w+'|readonly name =)/.test(member.getText()) ||
    ts.getJSDocDeprecatedTag(member) !== undefined;
  const members = [...declaration.members, ...inherited].filter((member) => !isHidden(member));
  return members.every(ts.isCallSignatureDeclaration) ? members.slice(0, MOST_CALL_SIGNATURES) : members;
}

function commentOf(node: ts.Node): string {
  return ts.getTextOfJSDocComment(ts.getJSDocCommentsAndTags(node).filter(ts.isJSDoc).at(-1)?.comment) ?? '';
}

/** Breaks an item of a list into lines, each of which starts with something that Markdown cannot take for a block. */
function wrap(item: string): string {
  const indent = ' '.repeat(item.indexOf('-') + 2);
  return item.replace(/.{1,118}(?: (?=[\w[])|$)/g, (line) => `${line.trimEnd()}\n${indent}`).trimEnd();
}

function code(text: string): string {
  const compact = text.replace(/\s+/g, ' ').replace(/^(declare )?(function )?|;$|;(?= \})/g, '');
  const fence = compact.includes('`') ? '``' : '`';
  return fence + compact.replace('[dispose]', '[Symbol.dispose]') + fence;
}
