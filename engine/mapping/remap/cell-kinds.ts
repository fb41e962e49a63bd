import type { Library } from '../../library/library';
import { isFunctionCell, isInversion } from '../matching/cell-functions';

/** What editing needs to know of each type of cell. */
export class CellKinds {
  readonly inputCounts: Int32Array;
  readonly outputCounts: Int32Array;
  readonly areas: Float64Array;
  readonly isRegister: Uint8Array;
  /** Only these are looked into or replaced. */
  readonly isFunction: Uint8Array;
  readonly isInverter: Uint8Array;

  constructor({ cells }: Library) {
    this.inputCounts = Int32Array.from(cells, ({ inputs }) => inputs.length);
    this.outputCounts = Int32Array.from(cells, ({ outputs }) => outputs.length);
    this.areas = Float64Array.from(cells, ({ area }) => area);
    this.isRegister = Uint8Array.from(cells, ({ storage }) => Number(storage !== undefined));
    this.isFunction = Uint8Array.from(cells, (cell) => Number(isFunctionCell(cell)));
    this.isInverter = Uint8Array.from(cells, ({ inputs, outputs }, type) =>
      Number(this.isFunction[type] && inputs.length === 1 && isInversion(outputs[0].formula)),
    );
  }
}
