import { basename } from 'node:path';
import type { Definition } from '../../language/design';
import type { Finding } from '../../language/findings/catalogue';
import { lineOf, touches } from '../../language/source';
import { isBrokenAsTop, isSyntax } from '../findings';
import { hierarchyOf, type Snapshot } from '../snapshot';
import { chooseTop } from '../top';

/** The named module; else the one round an offset of the first file; else the top module. */
export function chooseModule(snapshot: Snapshot, name?: string, offset?: number): Definition {
  const [{ source, definitions }] = snapshot.files;
  const around = definitions.find(
    ({ role, span }) => role === 'module' && offset !== undefined && touches(span, source, offset),
  );
  return chooseTop(snapshot, name ?? around?.name).definition;
}

/** Says where the syntax error is that keeps a module from being drawn, if there is one. */
export function whyBroken(snapshot: Snapshot, definition: Definition): string | undefined {
  if (!isBrokenAsTop(snapshot, definition)) return undefined;
  const faultsIn = (each: Definition): Finding[] =>
    (snapshot.fileOf(each)?.findings ?? []).filter(
      (found) => isSyntax(found) && touches(each.span, found.span.file, found.span.start),
    );
  const fault =
    faultsIn(definition).at(0) ??
    hierarchyOf(snapshot.elaborate(definition))
      .flatMap((module) => faultsIn(module.definition))
      .at(0);
  const where =
    fault === undefined
      ? 'that the Problems panel lists'
      : `on line ${lineOf(fault.span)} of ${basename(fault.span.file.path)}`;
  return `Mend the syntax error ${where} to bring this view up to date.`;
}
