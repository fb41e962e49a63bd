import type { Library } from '../../engine/library/library';
import { NONE } from '../../engine/netlist/circuit';
import type { Bit } from '../../engine/netlist/netlist';
import { nodeArrivals } from '../../engine/quick/node-arrivals';
import type { Survey } from '../../engine/quick/survey';
import type { ElaboratedModule } from '../../language/design';
import { topStatementOf } from '../../language/origins';
import { chargeCells } from '../figures/charging';
import { resultArrivals, Tally } from '../figures/costs';
import type { InstanceFigures } from '../figures/figures';
import { InstanceCosts } from './instance-costs';
import type { OwnLogic } from './own-logic';

/** Who pays for each cell that a survey found needed, and when each statement's values arrive. */
export class QuickCosts {
  readonly unclaimed = new Tally();
  readonly byStatement: readonly Tally[];
  /** The top is first, with an empty path. */
  readonly instances: readonly InstanceFigures[];
  readonly arrivals: Float64Array;
  readonly arrivalOf: (net: Bit) => number;

  constructor(
    private readonly module: ElaboratedModule,
    private readonly top: OwnLogic,
    private readonly survey: Survey,
    private readonly library: Library,
  ) {
    this.byStatement = module.statements.map(() => new Tally());
    const ofInstances = new InstanceCosts(survey, library);
    this.instances = [...ofInstances.places, ...ofInstances.inlined];
    const ofNets = netArrivals(top, survey);
    this.arrivalOf = (net) => ofNets[net];
    this.arrivals = resultArrivals(module, ofNets);
    this.chargeOwnCells();
    for (const part of ofInstances.fpgaPartsAt(0))
      this.byStatement[this.statementOf(part.node)].addPart(part);
    survey.places.forEach(({ parent, box }, place) => {
      if (parent !== 0) return;
      const { node } = top.block.mapped.boundary.boxes[box];
      this.byStatement[this.statementOf(node)].addAll(ofInstances.places[place].cells);
    });
  }

  private statementOf(node: number): number {
    return topStatementOf(this.module, this.top.lowering.flat, node);
  }

  private chargeOwnCells(): void {
    const { library, survey, arrivals } = this;
    const { lowering, block } = this.top;
    const { mapped } = block;
    chargeCells({ lowering, mapped, library }).forEach((node, cell) => {
      if (!survey.needed[0][cell]) return;
      const type = library.cells[mapped.types[cell]];
      if (node === NONE) return this.unclaimed.add(type);
      const statement = this.statementOf(node);
      this.byStatement[statement].add(type);
      // A header's results are only its condition; what it selects arrives later.
      if (this.module.statements[statement].kind !== 'condition') return;
      const output = mapped.pins[mapped.pinStart[cell + 1] - 1];
      arrivals[statement] = Math.max(arrivals[statement], survey.arrivals[output]);
    });
  }
}

function netArrivals({ lowering, block }: OwnLogic, survey: Survey): Float64Array {
  const { circuit, literals } = lowering;
  const ofNodes = nodeArrivals(circuit.aig, block.mapped, survey.arrivals);
  const ofNets = new Float64Array(literals.length).fill(-Infinity);
  for (let net = 0; net < literals.length; net++)
    if (literals[net] !== NONE) ofNets[net] = ofNodes[literals[net] >> 1];
  return ofNets;
}
