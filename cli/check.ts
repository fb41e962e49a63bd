import type { Command } from 'commander';
import { activityFindings } from '../analysis/activities/findings';
import { checkBudgets } from '../analysis/budgets/check';
import { checkFit } from '../analysis/budgets/too-large';
import { isUndecided } from '../analysis/budgets/verdict';
import { allFindings, isError, tidy } from '../analysis/findings';
import { formatFinding } from '../analysis/format-finding';
import { designMemoryFindings } from '../analysis/memories/findings';
import { placesIn, type Project } from '../analysis/project';
import type { Snapshot } from '../analysis/snapshot';
import { provedFindings } from '../analysis/proved/findings';
import { timingFindings } from '../analysis/timing/findings';
import { chooseTop } from '../analysis/top';
import type { Definition } from '../language/design';
import type { Finding } from '../language/findings/catalogue';
import type { CheckReport } from '../protocol/report';
import { designCommand, type DesignOptions } from './design';
import { ExitStatus } from './exit-status';
import { addFormatOption } from './format-option';
import { executorOf, openDesign } from './open-design';
import type { Run } from './run';
import { sarifLog } from './sarif';

interface CheckOptions extends DesignOptions {
  readonly format: 'text' | 'json' | 'sarif';
}

export function addCheck(program: Command, run: Run): void {
  const command = designCommand(
    program,
    'check',
    'list errors, warnings and hints, and check budgets and the fit',
  );
  addFormatOption(command, ['text', 'json', 'sarif']).action(
    async (files: string[], options: CheckOptions) => {
      const snapshot = openDesign(files, options, run);
      const top = options.top === undefined ? undefined : chooseTop(snapshot, options.top);
      const { period, sdc } = snapshot.project.timing ?? {};
      const findings = tidy(snapshot, [
        ...(await findingsOfBudgets(snapshot, top?.definition, options, run)),
        ...(snapshot.project.library.target?.device
          ? await checkFit(snapshot, top?.definition, executorOf(options, run))
          : []),
        ...(await allFindings(snapshot, { top: top?.definition })),
        ...(await designMemoryFindings(snapshot, top?.definition, executorOf(options, run))),
        ...(await provedFindings(snapshot, top?.definition, executorOf(options, run))),
        ...activityFindings(snapshot, top?.definition),
        ...((period ?? sdc) === undefined
          ? []
          : await timingFindings(snapshot, top?.definition, executorOf(options, run))),
      ]);
      if (options.format === 'text') run.print(findings.map(formatFinding));
      else if (options.format === 'json') run.printJson(checkReport(findings, snapshot.project));
      else run.printJson(sarifLog(findings, snapshot.project));
      if (findings.some((found) => isError(found) || found.code === 'timing'))
        run.status = ExitStatus.faulty;
      else if (findings.some(isUndecided)) run.status = ExitStatus.undecided;
    },
  );
}

async function findingsOfBudgets(
  snapshot: Snapshot,
  top: Definition | undefined,
  options: CheckOptions,
  run: Run,
): Promise<readonly Finding[]> {
  if (snapshot.project.budgets === undefined) return [];
  const { findings, passedOver } = await checkBudgets(snapshot, top, executorOf(options, run));
  for (const name of passedOver)
    run.tell('note', `the budget of '${name}' is not checked: it is no part of this design`);
  return findings;
}

function checkReport(findings: readonly Finding[], project: Project): CheckReport {
  const placeOf = placesIn(project);
  return {
    schema: 1,
    findings: findings.map(({ span, severity, code, message }) => ({
      ...placeOf(span),
      severity,
      code,
      message,
    })),
  };
}
