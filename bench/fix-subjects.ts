import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { openFiles } from '../analysis/open-files';
import type { Snapshot } from '../analysis/snapshot';
import { secondsToProve } from './circuits';
import { abc, corpusFiles, outputOf, yosys } from './commands';
import type { Applied } from './offered-fixes';
import { NO_RTL, osu018, rtlBaseline, type RtlDesign, rtlDesigns, yosysRead } from './rtl-designs';

const PROOF_SECONDS = 60;

/** A design, and how a peer proves it equal to itself with some files changed. */
export interface Subject {
  readonly name: string;
  readonly snapshot: Snapshot;
  readonly top?: string;
  /** Throws if the peer cannot read the new text or finds a difference; false if it finds no proof. */
  prove(texts: Applied['texts']): boolean;
}

export function blifSubject(file: string, scratch: string): Subject {
  const withoutDontCares = (name: string, text: string): string => {
    writeFileSync(join(scratch, name), text.replace(/^\.exdc\b[^]*/m, '.end\n'));
    return `"${join(scratch, name)}"`;
  };
  return {
    name: file,
    snapshot: openFiles([file]),
    prove(texts) {
      const before = withoutDontCares('before.blif', readFileSync(file, 'utf8'));
      const after = withoutDontCares('after.blif', texts.get(file)!);
      return secondsToProve(abc(`cec ${before} ${after}`), PROOF_SECONDS) < Infinity;
    },
  };
}

/** Clocks become inputs, and an `x` or an unknown initial value is 0 on both sides. */
function writeGraph(design: RtlDesign, output: string): string {
  const read = yosysRead(design, rtlBaseline(design, 'frontend'));
  const steps = [
    `read_liberty -ignore_miss_func ${osu018()}; ${read}; hierarchy -top ${design.top}`,
    'proc; flatten; opt_clean; memory_collect; memory_map; delete t:$print t:$check t:$scopeinfo',
    'clk2fflogic; techmap; setundef -undriven -zero -init; aigmap; opt_clean',
    `write_aiger -zinit -symbols ${output}`,
  ];
  outputOf(yosys(steps.join('; ')));
  return output;
}

const hasRegisters = (graph: string): boolean =>
  readFileSync(graph, 'latin1').split(' ', 4)[3] !== '0';

/** Registers are paired by their order, then by name. Only if both fail does ABC search for pairs. */
function areEqual(before: string, after: string): boolean {
  const proves = (command: string): boolean =>
    secondsToProve(abc(`${command} "${before}" "${after}"`), PROOF_SECONDS) < Infinity;
  if (!hasRegisters(after)) return proves('cec');
  for (const command of ['cec -n', 'cec']) {
    try {
      if (proves(command)) return true;
    } catch {
      // The pairing may be at fault.
    }
  }
  return proves('dsec');
}

/** The design's files are changed in place while Yosys reads them, so they must be copies. */
export function rtlSubject(design: RtlDesign, scratch: string): Subject {
  const { name, top, files, includeDirs } = design;
  const snapshot = openFiles(files, { top, includeFolders: includeDirs, library: [osu018()] });
  let before: string | undefined;
  return {
    name,
    snapshot,
    top,
    prove(texts) {
      before ??= writeGraph(design, join(scratch, 'before.aig'));
      const originals = [...texts.keys()].map((file) => [file, readFileSync(file)] as const);
      try {
        for (const [file, text] of texts) writeFileSync(file, text);
        const after = writeGraph(design, join(scratch, 'after.aig'));
        return areEqual(before, after);
      } finally {
        for (const [file, bytes] of originals) writeFileSync(file, bytes);
      }
    },
  };
}

export function* rtlSubjects(scratch: string): Iterable<Subject> {
  const folder = process.env.COKERNEL_RTL;
  if (!folder) return console.log(`Not run. ${NO_RTL}`);
  cpSync(folder, join(scratch, 'rtl'), { recursive: true });
  const copied = (path: string): string => join(scratch, 'rtl', relative(resolve(folder), path));
  for (const design of rtlDesigns()!) {
    const [files, includeDirs] = [design.files, design.includeDirs].map((paths) =>
      paths.map(copied),
    );
    yield rtlSubject({ ...design, files, includeDirs }, scratch);
  }
}

export function* blifSubjects(scratch: string): Iterable<Subject> {
  for (const set of ['iscas85', 'mcnc']) {
    for (const file of corpusFiles(set, '.blif')) yield blifSubject(file, scratch);
  }
}
