import { Model } from './blif/language';
import { BlifRestructurer } from './blif/restructuring/restructurer';
import type { ElaboratedModule } from './design';
import type { Restructurer } from './restructurer';
import { verilogRestructurer } from './verilog/restructuring/restructurer';
import { VerilogUnit } from './verilog/unit';

const known = new WeakMap<ElaboratedModule, Restructurer>();

/** None for a module in another format, or with text that did not parse. */
export function restructurerOf(module: ElaboratedModule): Restructurer | undefined {
  const { definition, broken } = module;
  if (broken || known.has(module)) return known.get(module);
  if (definition instanceof Model) known.set(module, new BlifRestructurer(definition.text, module));
  if (definition instanceof VerilogUnit) known.set(module, verilogRestructurer(definition, module));
  return known.get(module);
}
