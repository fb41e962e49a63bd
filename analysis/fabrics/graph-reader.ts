import { cutOffParts } from '../../engine/layout/fabric/cut-off';
import {
  FIRST_BOX_SITE,
  type GraphDescription,
  type GraphPin,
  type GraphSite,
  type GraphWire,
  LOGIC_SITE,
  PAD_SITE,
} from '../../engine/layout/fabric/description';
import { suggestNames } from '../../language/findings/nearest';
import { type LimitName, limits } from '../../language/limits';
import type { Entry } from '../projects/json-reader';
import { FieldReader, type Fields, NANOSECONDS, real, whole } from './field-reader';

type Common = Pick<GraphDescription, 'name' | 'block' | 'delays' | 'channelWidth'>;

export const GRAPH_KEYS = ['wires', 'switches', 'sites'];
const SITE_KEYS = ['name', 'type', 'x', 'y'];
const MOST_PINS = 256;
const MOST_NAMED = 6;

/** Reads a fabric that lists its sites and wires. */
export class GraphReader extends FieldReader {
  private readonly wireNumbers = new Map<string, number>();
  private readonly siteNumbers = new Map<string, number>();
  private readonly types = new Map([
    ['logic', LOGIC_SITE],
    ['pad', PAD_SITE],
  ]);

  read(fields: Fields, common: Common): GraphDescription {
    const wireEntries = this.some(fields.need('wires'), 'fabricWires');
    const wires = wireEntries.map((entry) => this.wire(entry));
    const pairs = fields.get('switches');
    const switches = pairs ? this.list(pairs, 'pairs of wires').map((pair) => this.pair(pair)) : [];
    const siteEntries = this.some(fields.need('sites'), 'fabricSites');
    const sites = siteEntries.map((entry) => this.site(entry, common));
    const graph: GraphDescription = {
      ...common,
      kind: 'graph',
      channelWidth: common.channelWidth ?? 1,
      boxTypes: [...this.types.keys()].slice(FIRST_BOX_SITE),
      wires,
      switches,
      sites,
    };
    this.requireConnected(graph, siteEntries, wireEntries);
    return graph;
  }

  private some(entry: Entry, limit: LimitName): Entry[] {
    const { name, value } = entry;
    const items = this.list(entry, name);
    if (items.length === 0) this.refuse(value, `'${name}' is empty`);
    if (items.length > limits[limit])
      this.refusePast(items[limits[limit]].value, limit, `'${name}' has too many`);
    return items;
  }

  private declare(entry: Entry, numbers: Map<string, number>, what: string): string {
    const name = this.word(entry);
    if (numbers.has(name))
      this.refuse(entry.value, `'${entry.name}' repeats the name of the ${what} '${name}'`);
    numbers.set(name, numbers.size);
    return name;
  }

  private wire(entry: Entry): GraphWire {
    if (entry.value.type !== 'object')
      return { name: this.declare(entry, this.wireNumbers, 'wire'), length: 1 };
    const { get, need, number } = this.fields(entry, ['name', 'length', 'delay', 'line']);
    const [delay, line] = [get('delay'), get('line')];
    return {
      name: this.declare(need('name'), this.wireNumbers, 'wire'),
      length: number('length', real(0, 1000), 1),
      delay: delay && this.number(delay, NANOSECONDS),
      line: line && this.line(line),
    };
  }

  private line(entry: Entry): number[] {
    const what = 'four numbers: x and y of one end, then of the other';
    const items = this.list(entry, what);
    if (items.length !== 4) this.refuse(entry.value, `'${entry.name}' is a list of ${what}`);
    return items.map((item) => this.number(item, real(-1, limits.fabricSide + 1)));
  }

  private wireNamed(entry: Entry): number {
    const name = this.word(entry);
    const wire = this.wireNumbers.get(name);
    if (wire !== undefined) return wire;
    const nearest = suggestNames(name, this.wireNumbers.keys(), 3);
    this.refuse(entry.value, `'${entry.name}' names '${name}', which is not in 'wires'${nearest}`);
  }

  private pair(entry: Entry): [number, number] {
    const what = 'two different wires';
    const wires = this.list(entry, what).map((item) => this.wireNamed(item));
    if (wires.length !== 2 || wires[0] === wires[1])
      this.refuse(entry.value, `'${entry.name}' is a list of ${what}`);
    return [wires[0], wires[1]];
  }

  private site(entry: Entry, { block }: Common): GraphSite {
    const fields = this.fields(entry, [...SITE_KEYS, 'inputs', 'outputs', 'wires']);
    const type = this.type(fields.need('type'));
    this.refuseOtherPins(fields, type);
    const site = {
      name: this.declare(fields.need('name'), this.siteNumbers, 'site'),
      type,
      x: fields.number('x', whole(0, 'fabricSide')),
      y: fields.number('y', whole(0, 'fabricSide')),
    };
    if (type === PAD_SITE)
      return { ...site, inputs: [this.pin(fields.need('wires'))], outputs: [] };
    if (type !== LOGIC_SITE)
      return {
        ...site,
        inputs: this.pins(fields.get('inputs')),
        outputs: this.pins(fields.get('outputs')),
      };
    return {
      ...site,
      inputs: this.logicPins(fields.need('inputs'), block.inputs, 'block.inputs'),
      outputs: this.logicPins(fields.need('outputs'), block.luts, 'block.luts'),
    };
  }

  private refuseOtherPins({ get, need }: Fields, type: number): void {
    const stray = type === PAD_SITE ? (get('inputs') ?? get('outputs')) : get('wires');
    if (stray === undefined) return;
    const rule = `a "pad" has 'wires', and other sites have 'inputs' and 'outputs'`;
    const given = this.word(need('type'));
    this.refuse(stray.key, `'${stray.name}' does not go with the type "${given}": ${rule}`);
  }

  private type(entry: Entry): number {
    const { types } = this;
    const name = this.word(entry);
    const type = types.get(name) ?? types.size;
    if (type >= limits.fabricTypes)
      this.refusePast(entry.value, 'fabricTypes', `'${entry.name}' is one type too many`);
    types.set(name, type);
    return type;
  }

  private logicPins(entry: Entry, count: number, countField: string): GraphPin[] {
    const pins = this.pins(entry);
    if (pins.length === count) return pins;
    const has = `${pins.length} pin${pins.length === 1 ? '' : 's'}`;
    this.refuse(entry.value, `'${entry.name}' has ${has}, where '${countField}' is ${count}`);
  }

  private pins(entry: Entry | undefined): GraphPin[] {
    if (entry === undefined) return [];
    const pins = this.list(entry, 'pins, each a wire or a list of wires');
    if (pins.length > MOST_PINS)
      this.refuse(pins[MOST_PINS].value, `'${entry.name}' has at most ${MOST_PINS} pins`);
    return pins.map((pin) => this.pin(pin));
  }

  private pin(entry: Entry): GraphPin {
    const wires = entry.value.type === 'array' ? this.list(entry, 'wires') : [entry];
    if (wires.length === 0)
      this.refuse(entry.value, `The fabric is not connected: '${entry.name}' reaches no wire`);
    return [...new Set(wires.map((wire) => this.wireNamed(wire)))];
  }

  private requireConnected(
    graph: GraphDescription,
    siteEntries: Entry[],
    wireEntries: Entry[],
  ): void {
    const { sites, wires } = cutOffParts(graph);
    if (sites.length + wires.length === 0) return;
    const parts = [listed('site', sites, graph.sites), listed('wire', wires, graph.wires)].filter(
      (part) => part !== '',
    );
    const { value } = sites.length > 0 ? siteEntries[sites[0]] : wireEntries[wires[0]];
    this.refuse(
      value,
      `The fabric is not connected: nothing joins ${parts.join(' and ')} to the rest`,
    );
  }
}

/** As in `the sites 'a', 'b'`, or nothing. */
function listed(what: string, chosen: readonly number[], all: readonly { name: string }[]): string {
  if (chosen.length === 0) return '';
  const names = chosen.slice(0, MOST_NAMED).map((index) => `'${all[index].name}'`);
  const more = chosen.length > MOST_NAMED ? ` (and ${chosen.length - MOST_NAMED} more)` : '';
  return `the ${what}${chosen.length === 1 ? '' : 's'} ${names.join(', ')}${more}`;
}
