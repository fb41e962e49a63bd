const NUMBER = /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i;
const BASED = /^(-)?(\d+)?'s?([bodh])([0-9a-fxz?]+)$/i;
const BITS_PER_DIGIT: Readonly<Record<string, number>> = { b: 1, o: 3, h: 4 };

/** The value of a `.param` in Verilog's notation. Extended BLIF has strings, binary words and reals. */
export function parameterFromBlif(value: string): string {
  if (/^[01xz]+$/.test(value)) return `${value.length}'b${value}`;
  if (NUMBER.test(value) || BASED.test(value) || /^"(\\.|[^"\\])*"$/.test(value)) return value;
  return JSON.stringify(value);
}

/** A value in Verilog's notation for a `.param`: a whole number becomes a binary word. */
export function parameterToBlif(value: string): string {
  if (value.startsWith('"')) return value;
  const compact = value.replace(/[\s_]/g, '');
  const based = BASED.exec(compact.replace(/^(-?)(\d+)$/, "$1'd$2").toLowerCase());
  if (based === null) return NUMBER.test(compact) ? compact : JSON.stringify(value);
  const [, minus, size = '32', base, digits] = based;
  const width = Number(size);
  let bits = binaryDigits(base, digits.replaceAll('?', 'z'));
  if (minus !== undefined && /^[01]+$/.test(bits)) {
    bits = BigInt.asUintN(width, -BigInt(`0b${bits}`)).toString(2);
  }
  return bits.padStart(width, bits[0] === '1' ? '0' : bits[0]).slice(-width);
}

function binaryDigits(base: string, digits: string): string {
  if (base === 'd') return /^\d+$/.test(digits) ? BigInt(digits).toString(2) : digits[0];
  const width = BITS_PER_DIGIT[base];
  return digits.replace(/./g, (digit) =>
    /[xz]/.test(digit) ? digit.repeat(width) : parseInt(digit, 16).toString(2).padStart(width, '0'),
  );
}
