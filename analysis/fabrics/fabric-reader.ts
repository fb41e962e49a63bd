import * as path from 'node:path';
import type { Node } from 'jsonc-parser';
import {
  type Connections,
  DEFAULT_BLOCK,
  DEFAULT_DELAYS,
  DEPOPULATED,
  type FabricDelays,
  type FabricDescription,
  HIERARCHY,
  type HierarchyDescription,
  ISLAND,
  type IslandDescription,
  type LogicBlock,
  SWITCH_BOXES,
  type TileRegion,
} from '../../engine/layout/fabric/description';
import { FindingError } from '../../language/findings/catalogue';
import type { Span } from '../../language/source';
import type { Entry } from '../projects/json-reader';
import { FieldReader, type Fields, NANOSECONDS, real, whole } from './field-reader';
import { GRAPH_KEYS, GraphReader } from './graph-reader';

/** The newest version of the format. A file of an earlier one keeps its meaning, defaults included. */
export const FABRIC_VERSION = 1;

const COMMON_KEYS = ['$schema', 'version', 'kind', 'name', 'block', 'delays', 'channelWidth'];
const ISLAND_KEYS = [
  'size',
  'pads',
  'population',
  'blocked',
  'wireLength',
  'switchBox',
  'connections',
];
const KEYS_BY_KIND = {
  island: ISLAND_KEYS,
  depopulated: ISLAND_KEYS,
  hierarchy: ['leaves', 'pads', 'growth', 'connections'],
  graph: GRAPH_KEYS,
};
type Kind = keyof typeof KEYS_BY_KIND;
const KINDS = Object.keys(KEYS_BY_KIND) as Kind[];

const PADS = whole(1, 16);
const SHARE = real(0.001, 1);

export interface FabricFile {
  readonly description: FabricDescription;
  /** Where the keys of the file's root stand. */
  readonly keys: ReadonlyMap<string, Span>;
}

/** Reads a `.fabric.json`. */
export class FabricReader extends FieldReader {
  read(): FabricFile {
    const root = this.root();
    if (root?.type !== 'object') {
      const span = this.at(root ?? { offset: 0, length: 0 });
      throw new FindingError(
        'invalid',
        span,
        "A fabric is an object with a 'version' and a 'kind'",
      );
    }
    const entries = this.entries(root);
    const kind = this.kind(root, entries);
    const keys = [...COMMON_KEYS, ...KEYS_BY_KIND[kind]];
    const fields = this.fields({ name: '', value: root }, keys, `a fabric of the kind "${kind}"`);
    return {
      description: this.description(kind, fields),
      keys: new Map(entries.map(({ name, key }) => [name, this.at(key)])),
    };
  }

  /** The version comes first, since nothing else can be judged in a later one. */
  private kind(root: Node, entries: readonly Entry[]): Kind {
    const need = (key: string, example: string): Entry =>
      entries.find(({ name }) => name === key) ??
      this.refuseMissing(
        root,
        `'${key}' is missing; a fabric has, for example, "${key}": ${example}`,
      );
    const { value } = need('version', String(FABRIC_VERSION));
    if (Number.isInteger(value.value) && value.value > FABRIC_VERSION) {
      const remedy = `this release reads up to version ${FABRIC_VERSION}, so update Cokernel`;
      this.refuse(value, `'version' is that of a later format: ${remedy}`);
    }
    if (value.value !== FABRIC_VERSION)
      this.refuse(value, `'version' is the number ${FABRIC_VERSION}`);
    return this.choice(need('kind', '"island"'), KINDS);
  }

  private description(kind: Kind, fields: Fields): FabricDescription {
    const [name, width] = [fields.get('name'), fields.get('channelWidth')];
    const common = {
      name: name ? this.word(name) : nameAfterFile(this.source.path),
      block: this.block(fields.get('block')),
      delays: this.delays(fields.get('delays')),
      channelWidth: width && this.number(width, whole(1, 'fabricTracks')),
    };
    if (kind === 'graph') return new GraphReader(this.source).read(fields, common);
    if (kind === 'hierarchy') return this.hierarchy(fields, { ...HIERARCHY, ...common });
    return this.island(fields, { ...(kind === 'island' ? ISLAND : DEPOPULATED), ...common });
  }

  private block(entry: Entry | undefined): LogicBlock {
    if (entry === undefined) return DEFAULT_BLOCK;
    const { number } = this.fields(entry, Object.keys(DEFAULT_BLOCK));
    const lutSize = number('lutSize', whole(2, 8), DEFAULT_BLOCK.lutSize);
    const luts = number('luts', whole(1, 32), DEFAULT_BLOCK.luts);
    // Ahmed and Rose's rule for the inputs that let a cluster be filled.
    const enough = Math.ceil((lutSize * (luts + 1)) / 2);
    return { lutSize, luts, inputs: number('inputs', whole(lutSize, lutSize * luts), enough) };
  }

  private delays(entry: Entry | undefined): FabricDelays {
    if (entry === undefined) return DEFAULT_DELAYS;
    const { number } = this.fields(entry, Object.keys(DEFAULT_DELAYS));
    const delay = (key: keyof FabricDelays): number =>
      number(key, NANOSECONDS, DEFAULT_DELAYS[key]);
    return {
      lut: delay('lut'),
      clockToOutput: delay('clockToOutput'),
      setup: delay('setup'),
      switch: delay('switch'),
      wire: delay('wire'),
    };
  }

  private island({ get, number }: Fields, base: IslandDescription): IslandDescription {
    const [sizeEntry, blocked, switchBox] = [get('size'), get('blocked'), get('switchBox')];
    const size = sizeEntry && this.size(sizeEntry);
    return {
      ...base,
      size,
      pads: number('pads', PADS, base.pads),
      population: number('population', real(0.01, 1), base.population),
      blocked: blocked ? this.regions(blocked, size) : base.blocked,
      wireLength: number('wireLength', whole(1, 64), base.wireLength),
      switchBox: switchBox ? this.choice(switchBox, SWITCH_BOXES) : base.switchBox,
      connections: this.connections(get('connections'), base),
    };
  }

  private size(entry: Entry): IslandDescription['size'] {
    const { number } = this.fields(entry, ['columns', 'rows']);
    const side = whole(1, 'fabricSide');
    return { columns: number('columns', side), rows: number('rows', side) };
  }

  private regions(entry: Entry, size: IslandDescription['size']): TileRegion[] {
    if (size === undefined) this.refuse(entry.key, "'blocked' names tiles, so it needs a 'size'");
    return this.list(entry, 'rectangles of tiles').map((region) => {
      const { number } = this.fields(region, ['x', 'y', 'columns', 'rows']);
      const [x, y] = [
        number('x', whole(0, size.columns + 1)),
        number('y', whole(0, size.rows + 1)),
      ];
      const columns = number('columns', whole(1, size.columns + 2 - x), 1);
      return { x, y, columns, rows: number('rows', whole(1, size.rows + 2 - y), 1) };
    });
  }

  private hierarchy({ get, number }: Fields, base: HierarchyDescription): HierarchyDescription {
    const leaves = get('leaves');
    return {
      ...base,
      leaves: leaves && this.leaves(leaves),
      pads: number('pads', PADS, base.pads),
      growth: number('growth', real(0, 1), base.growth),
      connections: this.connections(get('connections'), base),
    };
  }

  private leaves(entry: Entry): number {
    const leaves = this.number(entry, whole(2, 'fabricLeaves'));
    if ((leaves & (leaves - 1)) === 0) return leaves;
    const above = 2 ** Math.ceil(Math.log2(leaves));
    this.refuse(entry.value, `'leaves' is a power of two, such as ${above / 2} or ${above}`);
  }

  private connections(
    entry: Entry | undefined,
    { connections, block }: IslandDescription | HierarchyDescription,
  ): Connections {
    if (entry === undefined) return connections;
    const { number, need } = this.fields(entry, ['inputs', 'outputs']);
    const inputs = number('inputs', SHARE, connections.inputs);
    if (inputs * block.inputs < 1) {
      const fault = `at this 'connections.inputs', some tracks reach none of a block's ${block.inputs} input pins`;
      const least = Math.ceil(1000 / block.inputs) / 1000;
      this.refuse(
        need('inputs').value,
        `The fabric is not connected: ${fault}; give ${least} or more`,
      );
    }
    return { inputs, outputs: number('outputs', SHARE, connections.outputs) };
  }
}

const nameAfterFile = (file: string): string =>
  path
    .basename(file)
    .replace(/(?<=.)(\.fabric)?\.json(\.gz)?$/i, '')
    .replace(/\s/g, '_');
