import { type Finding, finding } from '../../language/findings/catalogue';
import type { SourceFile } from '../../language/source';
import { DesignError, UserError } from '../errors';
import type { Selection } from '../explain/subject';
import { FabricFigures, type FabricLayout } from '../fabrics/figures';
import { hasLocks } from '../fabrics/locks';
import { openNetFindings } from '../fabrics/open-nets';
import { boxTypesOf, placeModuleOnFabric } from '../fabrics/place';
import type { ModuleFigures } from '../figures/module-figures';
import type { Project } from '../project';
import { asSentence, count, formatDelay } from '../wording';
import type { Means } from './layout-history';
import { describeWireOf } from './module-placement';

/** A placement on a fabric in the editor, and the words for its figures. It is that of `cokernel place`. */
export class PlacementOnFabric {
  constructor(readonly layout: FabricFigures) {}

  /** For the module's lens. */
  get summary(): string {
    const { fabric, routing } = this.layout.layout;
    const on = `on ${fabric.description.name}`;
    if (routing === undefined) return `${on}: wirelength ${inTiles(this.layout.halfPerimeter)}`;
    const { timing, openNets, wirelength, channelWidth, isLeast } = routing;
    const width = `channel width ${channelWidth}`;
    if (timing === undefined) return `${on}: ${count(openNets.length, 'open net')} at ${width}`;
    const delay = formatDelay(timing.delay, 'ns');
    return `${on}: wirelength ${inTiles(wirelength)}, ${delay}, ${isLeast ? 'least ' : ''}${width}`;
  }

  describeWire(signal: Selection): string | undefined {
    const { figures, wires, routedWires = wires } = this.layout;
    return describeWireOf(signal, figures, routedWires, inTiles);
  }

  findingsIn(file: SourceFile): Finding[] {
    return openNetFindings(this.layout, file);
  }
}

const inTiles = (length: number): string => count(length, 'tile');

/** Why a module has no place on its fabric, at its name. It leads to the field or the lock at fault. */
export function faultFindings({ project, module }: ModuleFigures, fault: unknown): Finding[] {
  if (project.fabric === undefined || !(fault instanceof UserError)) return [];
  const code = fault instanceof DesignError ? 'too-large' : 'invalid';
  const found = finding(code, module.definition.nameSpan, asSentence(fault.message).slice(0, -1));
  return [{ ...found, related: fault.findings.map(({ span, message }) => ({ span, message })) }];
}

/** Places each version of a module from nothing, unless the edit has left its logic alone. */
export class FabricHistory {
  /** It holds no syntax tree. */
  private last?: { project: Project; pins: Int32Array; boxTypes: string; layout: FabricLayout };

  async place(figures: ModuleFigures, { executor, ...means }: Means): Promise<PlacementOnFabric> {
    const { project, costs, module } = figures;
    const { pins } = costs.mapping.mapped;
    const { last } = this;
    // The logic is the same whatever its black boxes are, and a new name may move a lock.
    const boxTypes = JSON.stringify(boxTypesOf(figures));
    const isSame = last?.project === project && last.pins === pins && last.boxTypes === boxTypes;
    if (isSame && !hasLocks(project.layout)) {
      return new PlacementOnFabric(new FabricFigures(figures, last.layout));
    }
    const checksLocks = module.definition.name === project.configuration?.top?.text;
    const placed = await placeModuleOnFabric(figures, executor, { ...means, checksLocks });
    this.last = { project, pins, boxTypes, layout: placed.layout };
    return new PlacementOnFabric(placed);
  }
}
