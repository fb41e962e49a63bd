import { NONE } from '../../netlist/circuit';
import type { Random } from '../../random';
import type { SitePins } from '../fabric/fabric';
import { type Arena, isDriver } from './arena';
import type { MoveSet } from './joint';
import { LOOSE, type Ownership } from './ownership';

/** The odds of each kind of move. Price draws his two equally often. */
const BLOCK_MOVES = 3;
const WIRE_MOVES = 3;
const PIN_MOVES = 1;

/**
 * Price's two moves, which swap blocks and extend a net, and a third that his fixed pins do not need:
 * ours are interchangeable, so a net may take another pin of the same site.
 */
export class JointMoves {
  private readonly choices: Int32Array;

  constructor(
    private readonly arena: Arena,
    private readonly state: Ownership,
    private readonly moveSet: MoveSet,
    private readonly random: Random,
  ) {
    this.choices = new Int32Array(arena.graph.nodeCount);
  }

  /** Changes the state at random, or leaves it if the move drawn is impossible. */
  make(): void {
    const kind = this.random.below(BLOCK_MOVES + PIN_MOVES + WIRE_MOVES);
    if (kind < BLOCK_MOVES) this.swapBlocks();
    else if (kind < BLOCK_MOVES + PIN_MOVES) this.swapPins();
    else if (this.moveSet === 'random') this.giveAnyWire();
    else this.extendNet();
  }

  /** Gives each net of a block a random pin of its site; in the directed set, one beside its wires if it can. */
  seatBlock(block: number): void {
    const { terminals, terminalNets } = this.arena;
    for (const terminal of terminals[block]) {
      let count = this.moveSet === 'directed' ? this.listPins(terminal, block, true) : 0;
      if (count === 0) count = this.listPins(terminal, block, false);
      this.state.seat(terminal, terminalNets[terminal], this.choices[this.random.below(count)]);
    }
  }

  /** Puts the free pins that would serve into `choices`, and counts them. */
  private listPins(terminal: number, block: number, isBesideOnly: boolean): number {
    const { start, nodes } = this.pinsFor(terminal);
    const site = this.state.sites[block];
    const net = this.arena.terminalNets[terminal];
    let count = 0;
    for (let index = start[site]; index < start[site + 1]; index++) {
      const pin = nodes[index];
      if (this.state.holds[pin] === LOOSE && (!isBesideOnly || this.isBeside(pin, net)))
        this.choices[count++] = pin;
    }
    return count;
  }

  private isBeside(pin: number, net: number): boolean {
    return this.arena.neighbours[pin].some((node) => this.state.owners[node] === net);
  }

  private pinsFor(terminal: number): SitePins {
    const { graph } = this.arena;
    return isDriver(this.arena, terminal) ? graph.outputPins : graph.inputPins;
  }

  private pick(items: ArrayLike<number>): number {
    return items[this.random.below(items.length)];
  }

  private swapBlocks(): void {
    const { state, arena } = this;
    if (arena.movable.length === 0) return;
    const block = this.pick(arena.movable);
    const site = this.pick(arena.openSites[arena.problem.netlist.types[block]]);
    const other = state.occupants[site];
    if (other === block) return;
    const moved = other === NONE ? [block] : [block, other];
    for (const each of moved) for (const terminal of arena.terminals[each]) state.unseat(terminal);
    state.exchange(block, site);
    for (const each of moved) this.seatBlock(each);
    for (const each of moved) for (const terminal of arena.terminals[each]) this.direct(terminal);
  }

  private swapPins(): void {
    const { state, random } = this;
    const { nets, terminals, terminalNets } = this.arena;
    const terminal = random.below(terminalNets.length);
    const block = nets.netCells[terminal];
    const site = state.sites[block];
    const { start, nodes } = this.pinsFor(terminal);
    const pin = nodes[start[site] + random.below(start[site + 1] - start[site])];
    const left = state.seats[terminal];
    if (pin === left) return;
    const other = terminals[block].find((each) => state.seats[each] === pin);
    state.unseat(terminal);
    state.seat(terminal, terminalNets[terminal], pin);
    if (other !== undefined) state.seat(other, terminalNets[other], left);
    this.direct(terminal);
    if (other !== undefined) this.direct(other);
  }

  /** In the directed set, a pin that has just been taken gets a wire, unless its net has one beside it. */
  private direct(terminal: number): void {
    if (this.moveSet !== 'directed') return;
    const [net, pin] = [this.arena.terminalNets[terminal], this.state.seats[terminal]];
    if (!this.isBeside(pin, net)) this.takeNeighbour(net, pin);
  }

  private extendNet(): void {
    const net = this.random.below(this.arena.nets.netCount);
    this.takeNeighbour(net, this.pick(this.state.owned[net]));
  }

  private takeNeighbour(net: number, node: number): void {
    let count = this.moveSet === 'directed' ? this.listNeighbours(net, node, true) : 0;
    if (count === 0) count = this.listNeighbours(net, node, false);
    if (count > 0) this.state.give(this.choices[this.random.below(count)], net);
  }

  /** Puts those that the net may take into `choices`, and counts them. */
  private listNeighbours(net: number, node: number, isFreeOnly: boolean): number {
    const { owners, holds } = this.state;
    let count = 0;
    for (const other of this.arena.neighbours[node]) {
      const isWanted = isFreeOnly ? owners[other] === NONE : owners[other] !== net;
      if (isWanted && holds[other] === LOOSE) this.choices[count++] = other;
    }
    return count;
  }

  private giveAnyWire(): void {
    const node = this.random.below(this.arena.graph.nodeCount);
    if (this.state.holds[node] !== LOOSE) return;
    this.state.give(node, this.random.below(this.arena.nets.netCount));
  }
}
