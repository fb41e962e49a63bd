import type { Random } from '../../random';
import { ConjugateGradients } from '../conjugate-gradients';
import { type Core, outlineOf } from '../problem';
import { within } from '../quadratic/density';
import type { Level } from '../quadratic/levels';
import { addNets } from '../quadratic/net-model';
import { SpringSystem } from '../quadratic/springs';
import { pitchOf, type Stack } from '../thermal/stack';

/**
 * A column is this many vias wide, since a node would rather go that far sideways than take its nets
 * to another layer. It holds at least a few nodes for each layer.
 */
const VIAS_IN_SIDE = 5;
const FEWEST_NODES = 10;
/** The overlap force along z, as a share of that along x and y. More tears nets apart too early. */
const STIFFNESS = 0.15;
/** In layers: what each spring counts as longer than it is. */
const SLACK = 0.5;
const SOLVING = { tolerance: 0.1, mostIterations: 10 };

/**
 * Spreads the nodes of a level along z, as the `Spreader` does along x and y. The overlap force is a
 * spring to the height that a node would have if those in its column kept their order and filled
 * the layers evenly. The columns are shifted at each step, so that their walls leave no trace.
 */
export class Lifter {
  /** Of each node above layer 0, in µm. */
  readonly z: Float64Array;
  private readonly system: SpringSystem;
  private readonly solver: ConjugateGradients;

  constructor(
    private readonly level: Level,
    private readonly core: Core,
    private readonly stack: Stack,
    private readonly random: Random,
  ) {
    this.z = new Float64Array(level.x.length);
    this.system = new SpringSystem(level.count, 2 * level.netNodes.length);
    this.solver = new ConjugateGradients(this.system);
  }

  /** `strength` is that of the overlap force along x and y, for each unit of a node's area. */
  step(strength: number, forces?: Float64Array): void {
    const { level, stack, system, z } = this;
    const pitch = pitchOf(stack);
    system.clear();
    addNets(system, level, z, SLACK * pitch);
    for (const column of this.columns()) this.tieColumn(column, STIFFNESS * strength);
    if (forces) system.push(forces);
    this.solver.solve(z, SOLVING);
    for (let node = 0; node < level.count; node++)
      z[node] = within(z[node], -pitch / 2, (stack.layers - 1 / 2) * pitch);
  }

  private tieColumn(column: number[], strength: number): void {
    const { level, stack, z } = this;
    const areaOf = (node: number): number => level.widths[node] * level.heights[node];
    const total = column.reduce((sum, node) => sum + areaOf(node), 0);
    let below = 0;
    for (const node of column.sort((one, other) => z[one] - z[other])) {
      const layer = (stack.layers * (below + areaOf(node) / 2)) / total - 1 / 2;
      this.system.tie(node, layer * pitchOf(stack), strength * areaOf(node));
      below += areaOf(node);
    }
  }

  private columns(): number[][] {
    const { stack, random } = this;
    const { count, x, y } = this.level;
    const { left, bottom, right, top } = outlineOf(this.core);
    const [width, height] = [right - left, top - bottom];
    const narrowest = Math.sqrt((FEWEST_NODES * stack.layers * width * height) / count);
    const side = Math.max(VIAS_IN_SIDE * pitchOf(stack), narrowest);
    const [across, up] = [width, height].map((length) => Math.max(1, Math.round(length / side)));
    const [shiftX, shiftY] = [random.fraction(), random.fraction()];
    const stepOf = (share: number, steps: number, shift: number): number =>
      Math.floor(within(share, 0, 1) * steps + shift) % steps;
    const columns = Array.from({ length: across * up }, (): number[] => []);
    for (let node = 0; node < count; node++) {
      const row = stepOf((y[node] - bottom) / height, up, shiftY);
      columns[row * across + stepOf((x[node] - left) / width, across, shiftX)].push(node);
    }
    return columns;
  }
}
