// Judges a written placement by the manual's description of the fabric, with none of the product's code.

interface Rules {
  typeOf(block): string | undefined;
  /** Whether a switch leads between two steps: wires, which have a `line`, or pins. */
  joins(one, other): boolean;
}

/** An island of one-tile wires with disjoint switch boxes, on which pins reach all tracks. */
export function islandRules({ columns, rows, channelWidth }): Rules {
  const isInside = (at: number, most: number) => at >= 1 && at <= most;
  // A wire is drawn beside its channel's middle, the further the higher its track.
  const corner = (at: number) => Math.floor(at) + 0.5;
  const ends = ({ line: [x1, y1, x2, y2] }) => [
    [corner(x1), corner(y1)],
    [corner(x2), corner(y2)],
  ];
  const track = ({ line: [x1, y1, x2] }) => ((x1 === x2 ? x1 : y1) % 1).toFixed(3);
  const touches = (wire, { site }) => {
    const [x, y] = site.match(/\d+/g).map(Number);
    return ends(wire).every(([u, v]) => Math.abs(u - x) === 0.5 && Math.abs(v - y) === 0.5);
  };
  const tracks = new Set<string>();
  return {
    typeOf({ site, x, y, slot }) {
      if (isInside(x, columns) && isInside(y, rows)) return site === `x${x}y${y}` ? 'logic' : '';
      const isEdge = isInside(x, columns)
        ? [0, rows + 1].includes(y)
        : isInside(y, rows) && [0, columns + 1].includes(x);
      return isEdge && slot < 2 && site === `x${x}y${y}.pad${slot}` ? 'pad' : '';
    },
    joins(one, other) {
      for (const step of [one, other]) if (step.line) tracks.add(track(step));
      if (tracks.size > channelWidth) return false;
      if (!one.line || !other.line) return one.line ? touches(one, other) : touches(other, one);
      const corners = ends(one).map(String);
      return track(one) === track(other) && ends(other).some((end) => corners.includes(`${end}`));
    },
  };
}

/** A tree with one pad at each leaf, whose channels double at every second level, the lowest first. */
export function hierarchyRules({ columns, rows, channelWidth }): Rules {
  const wires: { level: number; subtree: number; track: number; tracks: number }[] = [];
  for (let level = 0; 2 << level <= columns * rows; level++) {
    const tracks = channelWidth << Math.ceil(level / 2);
    for (let subtree = 0; subtree < (columns * rows) >> level; subtree++) {
      for (let track = 0; track < tracks; track++) wires.push({ level, subtree, track, tracks });
    }
  }
  const wireOf = ({ name }) => wires[Number(name.slice(1))];
  // An H splits along x and y in turn.
  const leafOf = ({ site }) => {
    const [x, y] = site.match(/\d+/g).map((at) => parseInt(Number(at).toString(2), 4));
    return x + 2 * y;
  };
  return {
    typeOf({ site, x, y }) {
      const types = { [`x${x}y${y}`]: 'logic', [`x${x}y${y}.pad0`]: 'pad' };
      return x >= 0 && x < columns && y >= 0 && y < rows ? types[site] : '';
    },
    joins(one, other) {
      const pin = [one, other].find((step) => !step.line);
      const ends = [one, other].filter((step) => step.line).map(wireOf);
      if (ends.length === 0 || ends.some((wire) => !wire)) return false;
      const [low, high] = ends.sort((first, second) => first.level - second.level);
      if (pin) return low.level === 0 && low.subtree === leafOf(pin);
      const next = [low.subtree ^ 1, low.subtree >> 1][high.level - low.level];
      return high.subtree === next && high.track % low.tracks === low.track;
    },
  };
}

/** From the text of a fabric's file. */
export function graphRules({ sites, switches = [] as string[][] }): Rules {
  const links = new Set(switches.map((pair) => pair.toSorted().join()));
  for (const { name, wires, inputs = [wires], outputs = [] } of sites) {
    for (const [side, pins] of Object.entries({ in: inputs, out: outputs })) {
      pins.forEach((pin, index) => {
        for (const wire of [pin].flat()) links.add([`${name}.${side}${index}`, wire].sort().join());
      });
    }
  }
  return {
    typeOf: ({ site }) => sites.find(({ name }) => name === site)?.type,
    joins: (one, other) => links.has([one.name, other.name].sort().join()),
  };
}

export function faultsIn({ blocks, nets }, rules: Rules): string[] {
  const faults: string[] = [];
  const owners = new Map<string, string>();
  const claim = (thing: string, owner: string) => {
    if (owners.has(thing)) faults.push(`${thing} has two owners`);
    owners.set(thing, owner);
  };
  const siteOf = (name: string) => blocks.find((block) => block.name === name).site;
  for (const block of blocks) {
    claim(`site ${block.site}`, block.name);
    if (rules.typeOf(block) !== block.type) faults.push(`${block.name} is on a wrong site`);
  }
  for (const { name, driver, readers, wires, pins } of nets) {
    const steps = [...wires, ...pins];
    for (const step of steps) claim(step.name, name);
    const reached = pins.filter(({ from, site }) => from === null && site === siteOf(driver));
    for (const last of reached) {
      reached.push(...steps.filter((step) => step.from === last.name && rules.joins(last, step)));
    }
    const entered = reached.filter((step) => step.from !== null && /\.in\d+$/.test(step.name));
    const isRead = (reader: string) => entered.some(({ site }) => site === siteOf(reader));
    if (!readers.every(isRead)) faults.push(`${name} is open`);
  }
  return faults;
}
