import type { Statement } from './syntax';
import { find, type Values } from './values';

/** What a library's figures are multiplied by to give ns, pF, V, kΩ, nW and pJ. */
export interface Scales {
  readonly time: number;
  readonly capacitance: number;
  readonly voltage: number;
  readonly resistance: number;
  readonly leakage: number;
  readonly energy: number;
}

const exponents: Readonly<Record<string, number>> = {
  f: -15,
  p: -12,
  n: -9,
  u: -6,
  m: -3,
  k: 3,
  '': 0,
};

export function readScales(values: Values, library: Statement): Scales {
  const scale = (name: string, symbol: string, ourPrefix: string): number => {
    const statement = find(library, name);
    if (statement === undefined) return 1;
    const text = values.words(statement).join('').toLowerCase();
    const [, count, prefix] =
      new RegExp(`^([\\d.]+(?:e[+-]?\\d+)?)([fpnumk]?)${symbol}$`).exec(text) ?? [];
    if (!(Number(count) > 0))
      values.invalid(statement, `'${values.text(statement)}' is no ${name}`);
    return Number(count) * Number(`1e${exponents[prefix] - exponents[ourPrefix]}`);
  };
  const capacitance = scale('capacitive_load_unit', 'f', 'p');
  const voltage = scale('voltage_unit', 'v', '');
  return {
    time: scale('time_unit', 's', 'n'),
    capacitance,
    voltage,
    resistance: scale('pulling_resistance_unit', 'ohm', 'k'),
    leakage: scale('leakage_power_unit', 'w', 'n'),
    energy: capacitance * voltage * voltage,
  };
}
