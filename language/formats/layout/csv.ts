import { asText, decimal, type PlacedDesign, spelled } from './placed-design';

/** One line for each cell and pad: its layer, its lower left corner and its size, in µm. */
export function writePlacesCsv(design: PlacedDesign, layerOf?: ArrayLike<number>): string {
  const { problem, placement, objects, types } = design;
  const lines = spelled(objects, withoutFormula).map((name, object) => {
    const [width, height] = [problem.widths[object], problem.heights[object]];
    const box = [placement.x[object] - width / 2, placement.y[object] - height / 2, width, height];
    const type = withoutFormula(types[object] ?? 'pad');
    return [quoted(name), quoted(type), layerOf?.[object] ?? 0, ...box.map(decimal)].join();
  });
  return asText(['name,type,layer,x,y,width,height', ...lines]);
}

/** A spreadsheet would run a field that begins like a formula. */
const withoutFormula = (text: string): string => text.replace(/^[=+\-@\s]/, '_$&');

const quoted = (text: string): string =>
  /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
