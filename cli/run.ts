import { formatFinding } from '../analysis/format-finding';
import { isError } from '../analysis/findings';
import type { Finding } from '../language/findings/catalogue';
import { ExitStatus } from './exit-status';

export interface Streams {
  out(text: string): void;
  error(text: string): void;
}

/** One run of the command: where its text goes, and how it will end. */
export class Run {
  status: ExitStatus = ExitStatus.fine;

  constructor(private readonly streams: Streams) {}

  /** Writes a result to standard output, exactly as given. */
  write(text: string): void {
    this.streams.out(text);
  }

  /** Writes lines of a result to standard output. */
  print(lines: readonly string[]): void {
    if (lines.length > 0) this.streams.out(asLines(lines));
  }

  printJson(value: unknown): void {
    this.streams.out(`${JSON.stringify(value, undefined, 2)}\n`);
  }

  /** Writes a message to standard error. */
  tell(severity: 'error' | 'warning' | 'note', message: string): void {
    this.streams.error(asLines([`cokernel: ${severity}: ${message}`]));
  }

  /** Writes findings to standard error. An error among them makes the run end as faulty. */
  tellFindings(findings: readonly Finding[]): void {
    if (findings.length > 0) this.streams.error(asLines(findings.map(formatFinding)));
    if (findings.some(isError)) this.status = ExitStatus.faulty;
  }
}

/** A stranger's file must not be able to steer the terminal. */
function asLines(lines: readonly string[]): string {
  return `${lines.join('\n').replace(/[^\P{Cc}\n\t]/gu, '\uFFFD')}\n`;
}
