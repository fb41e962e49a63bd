import type { ElaboratedModule } from '../design';
import type { Finding } from './catalogue';
import { multipleDrivers } from './multiple-drivers';
import { undriven } from './undriven';

const checks: readonly ((module: ElaboratedModule) => Finding[])[] = [undriven, multipleDrivers];

/** What the netlist of one module shows, in any language. */
export function checkModule(module: ElaboratedModule): Finding[] {
  return module.broken ? [] : checks.flatMap((check) => check(module));
}
