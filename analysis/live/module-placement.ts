import type { Finding } from '../../language/findings/catalogue';
import type { SourceFile } from '../../language/source';
import type { Selection } from '../explain/subject';
import type { ModuleFigures } from '../figures/module-figures';
import { layoutFindings } from '../layout/findings';
import type { LayoutFigures } from '../layout/layout-figures';
import type { WireCosts } from '../layout/wire-costs';
import { formatPeak } from '../stacks/wording';
import { formatDelay, formatNumber } from '../wording';

/** A placement in the editor, and the words for its figures. */
export class ModulePlacement {
  constructor(
    readonly layout: LayoutFigures,
    /** It follows an earlier placement. Any other is that of `cokernel place`. */
    readonly isIncremental: boolean,
    /** The module's own cells as they were placed. */
    readonly beforeSteps: LayoutFigures = layout,
  ) {}

  /** For the module's lens. */
  get summary(): string {
    const { stack } = this.layout;
    return stack ? `${this.wires}, ${formatPeak(stack, this.mark)}` : this.wires;
  }

  private get wires(): string {
    const { estimates, routing } = this.layout;
    const { timing } = routing ?? estimates;
    const wirelength = routing
      ? `routed ${this.formatLength(routing.length)}, overflow ${this.mark}${formatNumber(routing.overflow)}`
      : `wirelength ${this.formatLength(estimates.halfPerimeter)}`;
    if ('reason' in timing) return wirelength;
    const delay = formatDelay(timing.delay, this.layout.figures.project.library.units.delay);
    return `${wirelength}, ${this.mark}${delay} with wires`;
  }

  describeWire(signal: Selection): string | undefined {
    const { figures, wires, routedWires = wires } = this.layout;
    return describeWireOf(signal, figures, routedWires, (length) => this.formatLength(length));
  }

  findingsIn(file: SourceFile): Finding[] {
    const findings = layoutFindings(this.layout, file);
    if (!this.isIncremental) return findings;
    return findings.map((found) => ({
      ...found,
      message: `${found.message} (≈, placed incrementally)`,
    }));
  }

  private get mark(): string {
    return this.isIncremental ? '≈' : '';
  }

  private formatLength(length: number): string {
    return `${this.mark}${formatNumber(length, length < 100 ? 1 : 0)} µm`;
  }
}

/** The length of the wires of a signal, which may be one of a later text. */
export function describeWireOf(
  { declared, bit }: Selection,
  { module }: ModuleFigures,
  wires: WireCosts,
  formatLength: (length: number) => string,
): string | undefined {
  const own = module.signals.find(({ name }) => name === declared.name);
  if (own?.bits.length !== declared.bits.length) return undefined;
  const length = wires.lengthOf(
    bit === undefined ? own.bits : [own.bits[declared.bits.indexOf(bit)]],
  );
  if (length === undefined) return undefined;
  const total = formatLength(length.total);
  if (length.wiredBits === 1) return `wire ${total}`;
  return `wires ${total}, the longest ${formatLength(length.longest)}`;
}
