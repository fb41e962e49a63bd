import type { TwoLevelTable } from '../../../engine/flow/two-level';
import type { Definition, ElaboratedModule, Language, ParsedFile } from '../../design';
import type { SourceFile, Span } from '../../source';
import { moduleName } from '../module-name';
import { elaboratePla } from './elaborate';
import { type PlaText, readPla } from './reader';
import { contradictionIn, tableOf } from './sets';
import { PlaSymbols } from './symbols';

/** Berkeley's format for two-level functions, as Espresso reads it. */
export const pla: Language = { id: 'pla', extensions: ['.pla'], parse };

function parse(source: SourceFile): ParsedFile {
  const { text, findings } = readPla(source);
  if (text === undefined)
    return { source, definitions: [], findings, symbols: () => new PlaSymbols(source, []) };
  const table = tableOf(text);
  const contradiction = contradictionIn(text, table);
  if (contradiction !== undefined) findings.push(contradiction);
  const isBroken = findings.some(({ severity }) => severity === 'error');
  const definitions = [new PlaDefinition(text, table, isBroken)];
  return { source, definitions, findings, symbols: () => new PlaSymbols(source, definitions) };
}

/** A file is one module, which its first directive stands for. */
export class PlaDefinition implements Definition {
  readonly role = 'module';
  readonly uses = [];
  readonly name: string;
  readonly span: Span;
  readonly nameSpan: Span;

  constructor(
    readonly text: PlaText,
    readonly table: TwoLevelTable,
    private readonly isBroken: boolean,
  ) {
    const { file, start } = (this.nameSpan = text.heading);
    this.span = { file, start, end: file.text.trimEnd().length };
    this.name = text.name ?? moduleName(file.path, /^\s*#(.*)/.exec(file.text)?.[1]);
  }

  elaborate(): ElaboratedModule {
    return elaboratePla(this, this.text, this.table, this.isBroken);
  }
}
