type NumberArray = Int8Array | Uint8Array | Int32Array | Float64Array;

/** A copy with more room. */
export function enlarged<Kind extends NumberArray>(array: Kind, length: number): Kind {
  const copy = new (array.constructor as new (length: number) => Kind)(length);
  copy.set(array);
  return copy;
}
