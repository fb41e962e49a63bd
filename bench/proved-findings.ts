import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { openFiles } from '../analysis/open-files';
import { provedFindings } from '../analysis/proved/findings';
import type { Snapshot } from '../analysis/snapshot';
import { inPlace } from '../analysis/threads/executor';
import { chooseTop } from '../analysis/top';
import { Random } from '../engine/random';
import type { Finding } from '../language/findings/catalogue';
import { lineOf } from '../language/source';
import { inScratchFolderAsync } from './circuits';
import { corpusFiles, yosys } from './commands';
import { type Asserted, withAssertion } from './finding-assertions';
import { randomModule } from './random-modules';
import { NO_RTL, rtlBaseline, type RtlDesign, rtlDesigns, yosysRead } from './rtl-designs';
import type { Measurement, Suite } from './suite';

const SAMPLE = 100;
const RANDOM_MODULES = 40;
const STEPS_FROM_RESET = 12;
const MOST_OF_A_FILE = 5;

export interface Subject {
  readonly snapshot: Snapshot;
  readonly found: Finding;
  readonly design?: RtlDesign;
  /** Yosys's options for other parameters than the defaults. */
  readonly parameters?: string;
}

export async function subjectsIn(files: string[], design?: RtlDesign): Promise<Subject[]> {
  const snapshot = openFiles(files, { includeFolders: design?.includeDirs });
  const top = design && chooseTop(snapshot, design.top).definition;
  const findings = await provedFindings(snapshot, top, inPlace);
  const proved = findings.filter(({ code }) => code !== 'false-claim' && code !== 'contention');
  return proved.map((found) => ({ snapshot, found, design }));
}

const isFromReset = ({ message }: Finding): boolean => /is reached/.test(message);

/** Whether Yosys's `sat` proves a finding: in every state, or for some steps from a reset. */
export function isConfirmed(subject: Subject, folder: string): boolean {
  const asserted = withAssertion(subject.snapshot, subject.found);
  const path = join(folder, `asserted-${basename(subject.found.span.file.path)}`);
  return asserted.texts.some((text) => {
    writeFileSync(path, text.replace(/^\.exdc[^]*/m, '.end\n'));
    const script = `${reading(subject, asserted, path)}; ${proving(subject.found, asserted)}`;
    const [program, ...args] = yosys(script);
    const { status, stderr, stdout } = spawnSync(program, args, { encoding: 'utf8' });
    if (status !== 0 && !`${stderr}${stdout}`.includes('proof did fail'))
      throw new Error(`Yosys failed on ${path}: ${stderr}${stdout}`);
    return status === 0;
  });
}

function reading(
  { found, design, parameters = '' }: Subject,
  { definition }: Asserted,
  path: string,
): string {
  const own = found.span.file.path;
  const top = `hierarchy -top ${definition.name} ${parameters}; proc; flatten; memory -nomap -nordff; memory_map`;
  if (own.endsWith('.blif')) return `read_blif -sop ${path}; ${top}; techmap t:$sop`;
  if (design === undefined) return `read_verilog -sv ${path}; ${top}`;
  const edited = {
    ...design,
    top: definition.name,
    language: 'systemverilog' as const,
    files: design.files.map((file) => (file === own ? path : file)),
    includeDirs: [...design.includeDirs, dirname(own)],
  };
  return `${yosysRead(edited, rtlBaseline(design, 'frontend'))}; ${top}`;
}

function proving(found: Finding, { isClocked }: Asserted): string {
  const isBlif = found.span.file.path.endsWith('.blif');
  const goal = isBlif ? '-prove finding_fails 0' : '-prove-asserts';
  const sat = `async2sync; dffunmap; sat -verify ${goal}`;
  const skipped = Number(isClocked);
  if (!isFromReset(found))
    return `setattr -unset init; ${sat} -seq ${1 + skipped} ${isClocked ? '-prove-skip 1' : ''}`;
  const names = /after a reset by ((?:'\w+'(?:, | and )?)+)/
    .exec(found.message)?.[1]
    .match(/\w+(?=')/g);
  const resets = (names ?? []).map(
    (name) => `-set-at 1 ${name} ${/(?:[nb]|ni|bi)$/i.test(name) ? 0 : 1}`,
  );
  return `${sat} -seq ${STEPS_FROM_RESET} -prove-skip ${1 + skipped} ${resets.join(' ')}`;
}

function confirmed(name: string, subjects: readonly Subject[], folder: string): Measurement[] {
  const kinds = new Map<string, Measurement>();
  for (const subject of subjects) {
    const { code, span, message } = subject.found;
    const kind = `${name}: ${code}${isFromReset(subject.found) ? ', from reset' : ''}`;
    const empty = {
      name: kind,
      unit: '',
      measured: 0,
      peerName: 'all',
      peer: 0,
      least: 1,
      target: 1,
    };
    const line = kinds.get(kind) ?? empty;
    kinds.set(kind, line);
    line.peer++;
    if (isConfirmed(subject, folder)) line.measured++;
    else console.log(`Not confirmed: ${span.file.path}:${lineOf(span)}: ${message}`);
  }
  return [...kinds.values()].sort((first, second) => first.name.localeCompare(second.name));
}

const sampleOf = <Item>(items: readonly Item[], count: number): Item[] =>
  Array.from(new Random(1).permutation(items.length).slice(0, count), (index) => items[index]);

/** All findings of the RTL designs, and as many of the BLIF circuits as fill the sample. */
async function realSubjects(): Promise<Subject[]> {
  const [ofRtl, ofBlif]: Subject[][] = [[], []];
  if (rtlDesigns() === undefined) console.log(`Not run on the RTL designs. ${NO_RTL}`);
  for (const design of rtlDesigns() ?? []) ofRtl.push(...(await subjectsIn(design.files, design)));
  const circuits = ['iscas85', 'iscas89', 'mcnc'].flatMap((set) => corpusFiles(set, '.blif'));
  for (const file of sampleOf(circuits, circuits.length)) {
    if (ofBlif.length < 2 * SAMPLE)
      ofBlif.push(...sampleOf(await subjectsIn([file]), MOST_OF_A_FILE));
  }
  return [...ofRtl, ...sampleOf(ofBlif, SAMPLE - ofRtl.length)];
}

/** Each finding has to hold under other parameters than those it was found with. */
export async function randomSubjects(count: number, folder: string): Promise<Subject[]> {
  const subjects: Subject[] = [];
  for (let seed = 1; seed <= count; seed++) {
    const path = join(folder, `random${seed}.v`);
    writeFileSync(path, randomModule(seed));
    subjects.push(...(await subjectsIn([path])));
  }
  return subjects.map((subject) => ({ ...subject, parameters: '-chparam P 1 -chparam W 4' }));
}

export const provedFindingsSuite: Suite = {
  name: 'proved-findings',
  run: () =>
    inScratchFolderAsync(async (folder) => [
      ...confirmed('real', await realSubjects(), folder),
      ...confirmed('random', await randomSubjects(RANDOM_MODULES, folder), folder),
    ]),
};
