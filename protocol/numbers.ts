/** At most `places` decimals, with thousands apart. `toLocaleString` takes 20 ms to start. */
export function formatNumber(value: number, places: number = 2): string {
  const [whole, fraction] = String(Number(value.toFixed(places))).split('.');
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, ',');
  return fraction === undefined ? grouped : `${grouped}.${fraction}`;
}

/** `1 gate`, `1,024 gates` */
export function count(amount: number, singular: string, plural: string = `${singular}s`): string {
  return `${formatNumber(amount)} ${amount === 1 ? singular : plural}`;
}

/** `0.21 ns`, or `1 level` */
export function formatDelay(delay: number, unit: string): string {
  if (unit === 'levels') return count(delay, 'level');
  return `${formatNumber(delay, Math.abs(delay) < 1 ? 3 : 2)} ${unit}`;
}

/** `12%`, or `0.4%` for a small share. */
export function formatShare(part: number, whole: number): string {
  const percent = whole === 0 ? 0 : (100 * part) / whole;
  return percent > 0 && percent < 0.1 ? '<0.1%' : `${formatNumber(percent, percent < 10 ? 1 : 0)}%`;
}
