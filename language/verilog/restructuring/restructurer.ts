import type { ElaboratedModule } from '../../design';
import type { LogicSite } from '../../logic-site';
import type { Restructurer } from '../../restructurer';
import { type ReadSite, readSiteOf } from '../sites/sites';
import type { VerilogUnit } from '../unit';
import { declareWire, meaningsOf, readWire } from './extract';
import { inlineWire } from './inline';
import { instantiate } from './instance';
import { inputsOf, regroup } from './late-input';
import { ModuleText } from './module-text';

export function verilogRestructurer(unit: VerilogUnit, module: ElaboratedModule): Restructurer {
  const text = new ModuleText(unit);
  /** A gate has no expression, and included text may mean something else in another file. */
  const on = <Result>(
    site: LogicSite | undefined,
    work: (read: ReadSite) => Result,
  ): Result | undefined => {
    const read = site?.span.file === unit.span.file ? readSiteOf(site) : undefined;
    return read && work(read);
  };
  return {
    isTwoLevel: false,
    isTaken: (name) => text.isTaken(name),
    meaningsOf: (site) => on(site, (read) => meaningsOf(text, read)) ?? [],
    readWire: (site, formula, wire) => on(site, (read) => readWire(text, read, formula, wire)),
    declareWire: (wire, readers) =>
      declareWire(
        text,
        wire,
        readers.map((site) => readSiteOf(site)!),
      ),
    inline: (statement) => on(statement.sites().at(0), (read) => inlineWire(text, module, read)),
    inputsOf: (site) => on(site, inputsOf) ?? [],
    regroup: (site, formula) => on(site, (read) => regroup(read, formula)),
    instantiate: (site, cell, pins) => on(site, (read) => instantiate(text, read, cell, pins)),
  };
}
