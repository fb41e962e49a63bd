import { basename } from 'node:path';
import type { Definition } from '../../language/design';
import { lineOf, type SourceFile } from '../../language/source';
import { codeOf } from '../../language/verilog/editing/code-text';
import type { Trial } from '../fixes/trial';
import type { Snapshot } from '../snapshot';

// The text is searched, and not the syntax, so that macros and inactive branches count too.

/** `.NAME` in a list of parameters, in a `defparam` or in a hierarchical name. */
const MEMBER = /\.\s*([a-z_][\w$]*)/gi;
/** A module's name, and values for its parameters that have no names. */
const BY_POSITION = /(?<!\bmodule\s+|[\w$])([a-z_][\w$]*)\s*#(?!\s*\(\s*[.)])/gi;

/** What in the project may set or read a parameter of a module, as a clause. */
export function whoSets({ snapshot, module }: Trial, parameter: string): string | undefined {
  if (parameter in snapshot.variants.parametersOf(module)) return `'${parameter}' is overridden`;
  for (const file of filesAbove(snapshot, module.definition)) {
    const code = codeOf(file.text);
    const placeOf = (pattern: RegExp, name: string): string | undefined => {
      const start = [...code.matchAll(pattern)].find((found) => found[1] === name)?.index;
      if (start === undefined) return undefined;
      return `line ${lineOf({ file, start, end: start })} of '${basename(file.path)}'`;
    };
    const byName = placeOf(MEMBER, parameter);
    if (byName) return `${byName} sets or reads '${parameter}'`;
    const byPosition = placeOf(BY_POSITION, module.definition.name);
    if (byPosition) return `${byPosition} sets parameters by position`;
  }
  return undefined;
}

/** A `defparam` may stand any number of levels above. */
function filesAbove(snapshot: Snapshot, definition: Definition): Set<SourceFile> {
  const files = new Set([definition.span.file]);
  const byName = new Map([[definition.name, definition]]);
  for (const used of byName.values()) {
    for (const { source, definitions } of snapshot.filesUsing(used)) {
      if (source.text.includes(used.name)) files.add(source);
      for (const user of definitions)
        if (user.uses.includes(used.name) && !byName.has(user.name)) byName.set(user.name, user);
    }
  }
  return files;
}
