// Imports nothing, so that it shares no fault with Cokernel's reader.

/** For a PLA whose type has `f`: BLIF for what every cover must hold, and for what it may. */
export function boundsAsBlif(text: string): { lower: string; upper: string } {
  const lines = text.split('\n').map((line) => line.replace(/#.*/, '').trim());
  const setting = (name: string) =>
    lines.find((line) => line.split(/\s/)[0] === name)?.split(/\s+/)[1];
  const [inputCount, outputCount] = [Number(setting('.i')), Number(setting('.o'))];
  const type = setting('.type') ?? 'fd';
  const marks = lines
    .filter((line) => !line.startsWith('.'))
    .join('')
    .replace(/[\s|]/g, '');
  const rows = marks.match(new RegExp(`.{${inputCount + outputCount}}`, 'g')) ?? [];
  if (rows.join('') !== marks) throw new Error('The last row is incomplete.');

  const inputs = Array.from({ length: inputCount }, (_, index) => `i${index}`).join(' ');
  const outputs = Array.from({ length: outputCount }, (_, index) => `o${index}`);
  const names = (signal: string, output: number, mark: string, letter: string) => {
    const cubes = rows.filter((row) => type.includes(letter) && row[inputCount + output] === mark);
    if (cubes.length === 0) return [`.names ${signal}`];
    return [`.names ${inputs} ${signal}`, ...cubes.map((row) => `${row.slice(0, inputCount)} 1`)];
  };
  const model = (bound: string) =>
    [
      '.model bound',
      `.inputs ${inputs}`,
      `.outputs ${outputs.join(' ')}`,
      ...outputs.flatMap((name, output) => [
        ...names(`on_${name}`, output, '1', 'f'),
        ...names(`dc_${name}`, output, '-', 'd'),
        ...names(`off_${name}`, output, '0', 'r'),
        `.names on_${name} dc_${name} off_${name} ${name}`,
        bound,
      ]),
      '.end\n',
    ].join('\n');
  return { lower: model('1-- 1'), upper: model(type.includes('r') ? '--0 1' : '1-- 1\n-1- 1') };
}
