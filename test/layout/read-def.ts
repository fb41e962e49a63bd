import { lookUp, type WrittenLayout, type WrittenObject } from './written-layout';

/** The width and height of each `MACRO` or each `SITE` of a LEF, in µm. */
export function sizesIn(lef: string, kind: 'MACRO' | 'SITE'): (name: string) => number[] {
  const pattern = String.raw`^\s*${kind}\s+(\S+)\s*$[^]*?SIZE\s+(\S+)\s+BY\s+([\d.]+)`;
  const matches = [...lef.matchAll(new RegExp(pattern, 'gm'))];
  return lookUp(matches.map(([, name, ...size]) => [name, size.map(Number)]));
}

/** Sizes come from the LEF alone. Clock, power and ground nets do not count. */
export function readDef(def: string, lef: string): WrittenLayout {
  const [macroSize, siteSize] = [sizesIn(lef, 'MACRO'), sizesIn(lef, 'SITE')];
  const units = Number(/^UNITS DISTANCE MICRONS (\d+)/m.exec(def)![1]);
  const length = (word: string): number => Number(word) / units;

  function objectOf(item: string, [width, height]: number[]): WrittenObject {
    const place = /\+ (PLACED|FIXED) \( (\S+) (\S+) \) F?[NS]\b/.exec(item);
    if (!place) throw new Error(`This is not placed upright: ${item}`);
    const [name] = item.split(' ');
    const isFixed = place[1] === 'FIXED';
    return { name, x: length(place[2]), y: length(place[3]), width, height, isFixed };
  }

  const cells = itemsOf(def, 'COMPONENTS').map((item) =>
    objectOf(item, macroSize(item.split(' ')[1])),
  );
  const pads = itemsOf(def, 'PINS').map((item) => objectOf(item, [0, 0]));
  const cellAt = lookUp(cells.map(({ name }, index) => [name, index]));
  const padAt = lookUp(pads.map(({ name }, index) => [name, cells.length + index]));
  const nets = itemsOf(def, 'NETS')
    .filter((item) => !/\+ USE (CLOCK|POWER|GROUND)/.test(item))
    .map((item) =>
      [...item.matchAll(/ \( (\S+) (\S+) \)/g)].map(([, owner, pin]) =>
        owner === 'PIN' ? padAt(pin) : cellAt(owner),
      ),
    );
  const rows = [...def.matchAll(/^ROW \S+ (\S+) (\S+) (\S+) \S+ DO (\d+) BY 1 STEP (\S+)/gm)].map(
    ([, site, x, y, sites, step]) => ({
      left: length(x),
      bottom: length(y),
      height: siteSize(site)[1],
      sites: Number(sites),
      siteWidth: length(step),
    }),
  );
  const blockages = itemsOf(def, 'BLOCKAGES').map((item) => {
    const [left, bottom, right, top] = item.match(/-?\d+/g)!.map(length);
    return { left, bottom, right, top };
  });
  return { rows, blockages, cells, pads, nets };
}

/** A section's items, each on one line and without its `-`. Throws if their count is wrong. */
function itemsOf(def: string, section: string): string[] {
  const match = new RegExp(`^${section} (\\d+) ;([^]*?)^END ${section}`, 'm').exec(def);
  if (!match) return [];
  const items = match[2].replace(/\s+/g, ' ').split(' ;').slice(0, -1);
  if (items.length !== Number(match[1])) throw new Error(`The count of ${section} is wrong.`);
  return items.map((item) => item.slice(' - '.length));
}
