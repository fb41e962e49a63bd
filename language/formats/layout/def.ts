import { outlineOf, type Rectangle } from '../../../engine/layout/problem';
import { extentOf } from './extent';
import { asText, decimal, type NamedNet, type PlacedDesign, spelled } from './placed-design';

const USUAL_UNITS = 1000;
const USES: Readonly<Record<NamedNet['use'], string>> = {
  signal: 'SIGNAL',
  clock: 'CLOCK',
  zero: 'GROUND',
  one: 'POWER',
};

/** DEF 5.8. A component whose macro is in no LEF has its size in properties. */
export const writeDef = (design: PlacedDesign): string => new DefWriter(design).write();

/** Only an index at the end is a bus's, and a backslash takes any other sign's meaning away. */
export function defName(name: string): string {
  const [, stem, index = ''] = /^(.*?)(\[\d+\])?$/s.exec(name)!;
  const plain = stem.replace(/[^!-~]|[;"#]/g, '_').replace(/[\\/[\]*%()]|^[-+]/g, '\\$&');
  return (/^(?:PIN|MUSTJOIN|)$/i.test(plain) ? `${plain}_` : plain) + index;
}

/** A macro's name is that of the LEF, where it is a word already. */
export const macroName = (type: string): string => type.replace(/[^!-~]|[;"#]/g, '_');

class DefWriter {
  private readonly units: number;
  private readonly objects: readonly string[];
  private readonly nets: readonly NamedNet[];
  private readonly netNames: readonly string[];
  /** For each pad, its name and net on each of the nets that it is on. */
  private readonly pins: Map<number, string>[];

  constructor(private readonly design: PlacedDesign) {
    const { cellCount } = design.problem;
    this.units = design.lef?.unitsPerMicrometre ?? USUAL_UNITS;
    this.pins = design.directions.map(() => new Map());
    const nets = [...design.nets];
    const wanted = [...design.objects];
    const places: [pad: number, net: number, name: number][] = [];
    const counts = new Int32Array(design.directions.length);
    const addPin = (object: number, net: number): void => {
      const pad = object - cellCount;
      const name = counts[pad]++ === 0 ? object : wanted.push(wanted[object]) - 1;
      places.push([pad, net, name]);
    };
    nets.forEach(({ pins }, net) => {
      for (const object of new Set(pins.map((pin) => pin.object))) {
        if (object >= cellCount) addPin(object, net);
      }
    });
    counts.forEach((count, pad) => {
      if (count > 0) return;
      const object = cellCount + pad;
      addPin(object, nets.push({ name: wanted[object], use: 'signal', pins: [{ object }] }) - 1);
    });
    this.objects = spelled(wanted, defName);
    for (const [pad, net, name] of places) this.pins[pad].set(net, this.objects[name]);
    this.nets = nets;
    this.netNames = spelled(
      nets.map(({ name }) => name),
      defName,
    );
  }

  write(): string {
    const { name, problem, placement } = this.design;
    const die = extentOf(problem, placement);
    return asText([
      'VERSION 5.8 ;',
      'DIVIDERCHAR "/" ;',
      'BUSBITCHARS "[]" ;',
      `DESIGN ${defName(name)} ;`,
      `UNITS DISTANCE MICRONS ${this.units} ;`,
      'PROPERTYDEFINITIONS',
      `  DESIGN rowHeight REAL ${decimal(problem.core.rowHeight)} ;`,
      '  COMPONENT width REAL ;',
      '  COMPONENT height REAL ;',
      'END PROPERTYDEFINITIONS',
      `DIEAREA ${this.corners(die)} ;`,
      ...this.rows(),
      ...this.tracks(die),
      ...section('COMPONENTS', this.components()),
      ...section('PINS', this.pads()),
      ...(problem.core.blockages.length > 0 ? section('BLOCKAGES', this.blockages()) : []),
      ...section('NETS', this.connections()),
      'END DESIGN',
    ]);
  }

  private rows(): string[] {
    const { core } = this.design.problem;
    const { left, bottom } = outlineOf(core);
    const site = this.design.lef?.site ?? 'core';
    return Array.from({ length: core.rows }, (_, row) => {
      const origin = `${this.length(left)} ${this.length(bottom + row * core.rowHeight)}`;
      const steps = `DO ${core.sites} BY 1 STEP ${this.length(core.siteWidth)} 0`;
      return `ROW ROW_${row} ${site} ${origin} ${orientationOf(row)} ${steps} ;`;
    });
  }

  private tracks({ left, bottom, right, top }: Rectangle): string[] {
    return (this.design.lef?.layers ?? []).flatMap(({ name, isVertical, pitch, offset }) => {
      if (!pitch) return [];
      const [axis, low, high] = isVertical ? ['X', left, right] : ['Y', bottom, top];
      const origin = offset ?? pitch / 2;
      const first = origin + Math.ceil((low - origin) / pitch) * pitch;
      const steps = `DO ${Math.floor((high - first) / pitch) + 1} STEP ${this.length(pitch)}`;
      return first > high ? [] : `TRACKS ${axis} ${this.length(first)} ${steps} LAYER ${name} ;`;
    });
  }

  private components(): string[] {
    const { problem, placement, types, lef } = this.design;
    const { core, widths, heights } = problem;
    return types.map((type, cell) => {
      const left = placement.x[cell] - widths[cell] / 2;
      const bottom = placement.y[cell] - heights[cell] / 2;
      const row = Math.round((bottom - core.bottom) / core.rowHeight);
      const place = `${this.status(cell)} ${this.point(left, bottom)} ${orientationOf(row)}`;
      const size = ` + PROPERTY width ${decimal(widths[cell])} height ${decimal(heights[cell])}`;
      return `${this.objects[cell]} ${macroName(type)} + ${place}${lef?.hasMacro(type) ? '' : size}`;
    });
  }

  private pads(): string[] {
    const { problem, placement, directions } = this.design;
    return directions.flatMap((direction, pad) => {
      const object = problem.cellCount + pad;
      const shape = this.shapeOfPin(placement.y[object]);
      const place = `${this.status(object)} ${this.point(placement.x[object], placement.y[object])}`;
      return [...this.pins[pad]].map(
        ([net, name]) =>
          `${name} + NET ${this.netNames[net]} + DIRECTION ${direction.toUpperCase()}` +
          ` + USE ${USES[this.nets[net].use]}${shape} + ${place} N`,
      );
    });
  }

  /** A square on the lowest layer above the cells' own that runs towards the core. */
  private shapeOfPin(y: number): string {
    const { bottom, top } = outlineOf(this.design.problem.core);
    const layers = this.design.lef?.layers ?? [];
    const isBeside = bottom <= y && y <= top;
    const layer = layers.slice(1).find(({ isVertical }) => isVertical !== isBeside) ?? layers.at(0);
    if (!layer?.width) return '';
    const half = layer.width / 2;
    return ` + LAYER ${layer.name} ${this.corners({ left: -half, bottom: -half, right: half, top: half })}`;
  }

  private blockages(): string[] {
    return this.design.problem.core.blockages.map((box) => `PLACEMENT RECT ${this.corners(box)}`);
  }

  private connections(): string[] {
    const { cellCount } = this.design.problem;
    return this.nets.map(({ use, pins }, net) => {
      const ends = pins.map(({ object, name = 'P' }) =>
        object < cellCount
          ? `( ${this.objects[object]} ${macroName(name)} )`
          : `( PIN ${this.pins[object - cellCount].get(net)} )`,
      );
      return `${this.netNames[net]}\n  ${[...new Set(ends)].join('\n  ')}\n  + USE ${USES[use]}`;
    });
  }

  private status(object: number): string {
    return this.design.problem.isFixed[object] === 1 ? 'FIXED' : 'PLACED';
  }

  private corners({ left, bottom, right, top }: Rectangle): string {
    return `${this.point(left, bottom)} ${this.point(right, top)}`;
  }

  private point(x: number, y: number): string {
    return `( ${this.length(x)} ${this.length(y)} )`;
  }

  private length(micrometres: number): number {
    return Math.round(micrometres * this.units);
  }
}

/** Every other row is mirrored, so that neighbours share a power rail. */
const orientationOf = (row: number): string => (row % 2 === 0 ? 'N' : 'FS');

function section(keyword: string, items: readonly string[]): string[] {
  return [`${keyword} ${items.length} ;`, ...items.map((item) => `- ${item} ;`), `END ${keyword}`];
}
