import { lineOf, type Span, textOf } from '../../language/source';
import { type Declaration, isUnit, keyAt } from '../../language/symbols';
import { isParsedVerilog } from '../../language/verilog/language';
import { parameterValue } from '../../language/verilog/navigation/parameter-value';
import type { Subject } from '../explain/subject';
import { pathInProject } from '../project';
import { count } from '../wording';
import type { Navigator } from './navigator';
import { definitionsOf, targetsAt } from './references';

/** What the hover says about a name, from its declaration. */
export interface Description {
  readonly span: Span;
  readonly declaration: Declaration;
  readonly notes: readonly string[];
}

/** Undefined for a signal that synthesis knows as `subject`, since that tells more. */
export function describeNameAt(
  navigator: Navigator,
  offset: number,
  subject?: Subject,
): Description | undefined {
  const isMacro = subject !== undefined && textOf(subject.span).startsWith('`');
  if (subject?.signal !== undefined && !isMacro) return undefined;
  // Binding a file's names takes longer than any other part of a hover.
  if (!mayBeInName(navigator, offset)) return undefined;
  const target = targetsAt(navigator, offset).find(
    ({ occurrence }) => offset < occurrence.span.end,
  );
  if (subject?.signal !== undefined && target?.declaration.kind !== 'macro') return undefined;
  // An instance's statement tells what it costs.
  if (subject !== undefined && target?.declaration.kind === 'instance') return undefined;
  const declaration = target && definitionsOf(navigator, target.declaration).at(0);
  if (target === undefined || declaration === undefined) return undefined;
  const notes = [
    ...valueNotes(navigator, declaration),
    ...(isUnit(declaration) ? unitNotes(navigator, declaration) : []),
    ...placeNotes(navigator, declaration, target.occurrence.span),
  ];
  return { span: target.occurrence.span, declaration, notes };
}

const LONGEST_NAME = 1024;

/** A Verilog name holds punctuation only after a backslash. */
function mayBeInName({ source, snapshot }: Navigator, offset: number): boolean {
  if (!isParsedVerilog(snapshot.files[0])) return true;
  const upToHere = source.text.slice(Math.max(0, offset - LONGEST_NAME), offset + 1);
  return /(?:[\w$`]|\\\S*)$/.test(upToHere);
}

function valueNotes(navigator: Navigator, { kind, name, container }: Declaration): string[] {
  if ((kind !== 'parameter' && kind !== 'enumMember') || !container || !isUnit(container))
    return [];
  // A block without a name may declare the name again.
  if (container.children.filter((child) => child.name === name).length > 1) return [];
  const snapshot = navigator.snapshotOf(container.nameSpan.file.path);
  const definition = snapshot?.definitions.find(
    ({ nameSpan }) => keyAt(nameSpan, container.name) === container.key,
  );
  if (snapshot === undefined || definition === undefined) return [];
  const findDefinition = snapshot.findDefinition.bind(snapshot);
  const value = parameterValue(definition, name, findDefinition);
  if (value === undefined) return [];
  return [
    container.kind === 'package' || !definition.parameters?.length
      ? `Value: ${value}`
      : `With the default parameters: ${value}`,
  ];
}

function unitNotes({ snapshot, source }: Navigator, { name, children }: Declaration): string[] {
  const ports = children.filter(({ kind }) => kind === 'port').length;
  const choice = snapshot.explainChoice(name, source);
  return [...(ports > 0 ? [count(ports, 'port')] : []), ...(choice === undefined ? [] : [choice])];
}

function placeNotes(
  { snapshot, source }: Navigator,
  { nameSpan, container }: Declaration,
  here: Span,
): string[] {
  const isInFile = nameSpan.file.path === source.path;
  if (isInFile && nameSpan.start === here.start) return [];
  const place = isInFile
    ? `line ${lineOf(nameSpan)}`
    : `${pathInProject(snapshot.project, nameSpan.file.path)}:${lineOf(nameSpan)}`;
  return [
    container === undefined ? `Declared at ${place}` : `Declared in ${container.name}, at ${place}`,
  ];
}
