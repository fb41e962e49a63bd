import { appendTo } from '../../engine/append-to';
import {
  type Fabric,
  routingGraphOf,
  siteNameOf,
  wireNameOf,
} from '../../engine/layout/fabric/fabric';
import type { JointProblem, WireLock } from '../../engine/layout/joint/joint';
import type { PackedNetlist } from '../../engine/layout/packing/packed-netlist';
import { NONE } from '../../engine/netlist/circuit';
import { suggestNames } from '../../language/findings/nearest';
import { InputError } from '../errors';
import type { ModuleFigures } from '../figures/module-figures';
import type { LayoutSettings, Lock } from '../layout/settings';
import type { Given } from '../projects/configuration';
import { type FabricNames, namesOnFabric } from './names';

export const hasLocks = ({ locked, lockedWires, reserved }: LayoutSettings = {}): boolean =>
  [locked, lockedWires, reserved].some((list) => list?.length);

/** Turns the names in a project's settings into blocks, sites, nets and wires. Each fault is an `InputError`. */
export class Locks {
  private readonly settings: LayoutSettings;
  private readonly names: FabricNames;
  private readonly sites = new Map<string, number>();

  /** Unless it `isStrict`, the names may be another module's, and those that this one lacks are passed over. */
  constructor(
    figures: ModuleFigures,
    private readonly netlist: PackedNetlist,
    private readonly fabric: Fabric,
    private readonly isStrict: boolean,
  ) {
    this.settings = figures.project.layout ?? {};
    this.names = namesOnFabric(figures, netlist);
    for (let site = 0; site < fabric.siteCount; site++) {
      this.sites.set(siteNameOf(fabric, site), site);
    }
  }

  /** For each block, its site or `NONE`. */
  ofBlocks(): Int32Array {
    const { blocks, contents } = this.names;
    const byName = new Map<string, number[]>();
    contents.forEach((held, block) => {
      for (const name of new Set([blocks[block], ...held])) appendTo(byName, name, block);
    });
    const locked = new Int32Array(blocks.length).fill(NONE);
    const lockAt = new Map<number, Lock>();
    for (const lock of this.settings.locked ?? []) {
      const named = this.find(byName, lock, 'the design has no port bit, block or output of one');
      const site = this.find(this.sites, { ...lock, text: lock.to }, 'the fabric has no site');
      if (named === undefined || site === undefined) continue;
      const block = this.blockFor(lock, named, site);
      const inBlock = lockAt.get(locked[block]);
      if (inBlock && locked[block] !== site)
        refuse(lock, `'${lock.text}' is in one block with '${inBlock.text}', on '${inBlock.to}'`);
      if (lockAt.has(site) && locked[block] !== site)
        refuse(lock, `'${lock.text}' and '${lockAt.get(site)!.text}' are both on '${lock.to}'`);
      locked[block] = site;
      lockAt.set(site, lock);
    }
    return locked;
  }

  isSite(name: string): boolean {
    return this.sites.has(name);
  }

  /** A wire's name holds for one width. */
  ofWiresAndSites(width: number): Pick<JointProblem, 'lockedWires' | 'reservedSites'> {
    const { lockedWires = [], reserved = [] } = this.settings;
    const wires = new Map(
      Array.from({ length: routingGraphOf(this.fabric, width).wireCount }, (_, wire) => [
        wireNameOf(this.fabric, width, wire),
        wire,
      ]),
    );
    const nets = new Map(this.names.nets.map((name, net) => [name, net]));
    const locks = new Map<number, WireLock>();
    const reservedSites = new Set<number>();
    for (const given of reserved) {
      const site = this.sites.get(given.text);
      if (site !== undefined) reservedSites.add(site);
      else {
        const wire = this.find(wires, given, 'the fabric has no site or wire', this.sites.keys());
        if (wire !== undefined) locks.set(wire, { wire, net: NONE });
      }
    }
    for (const lock of lockedWires) {
      const wire = this.find(wires, lock, 'the fabric has no wire');
      const net = this.find(nets, { ...lock, text: lock.to }, 'between blocks there is no net');
      if (wire === undefined || net === undefined) continue;
      if (locks.has(wire)) refuse(lock, `the wire '${lock.text}' is reserved too`);
      locks.set(wire, { wire, net });
    }
    return { lockedWires: [...locks.values()], reservedSites: [...reservedSites] };
  }

  /** An output's name is that of its pad and of the LUT that drives it, so the site decides. */
  private blockFor(lock: Lock, named: readonly number[], site: number): number {
    const { types, typeNames } = this.netlist;
    const block = named.find((each) => types[each] === this.fabric.types[site]);
    const type = typeNames[types[named[0]]];
    return block ?? refuse(lock, `'${lock.text}' needs a '${type}' site, and '${lock.to}' is none`);
  }

  private find<Found>(
    known: ReadonlyMap<string, Found>,
    given: Given,
    lack: string,
    others: Iterable<string> = [],
  ): Found | undefined {
    const found = known.get(given.text);
    if (found !== undefined || !this.isStrict) return found;
    const nearest = suggestNames(given.text, [...known.keys(), ...others]);
    return refuse(given, `${lack} named '${given.text}'${nearest}`);
  }
}

function refuse({ span }: Given, cause: string): never {
  const failure = `cannot keep a lock: ${cause}`;
  throw new InputError(failure, span ? [new InputError(cause).at(span)] : []);
}
