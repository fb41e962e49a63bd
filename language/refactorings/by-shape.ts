import { LRUCache } from 'lru-cache';
import type { Formula } from '../../engine/boolean/formula';
import { formulaKey } from '../../engine/boolean/formula-key';

type Transform = (formula: Formula) => Formula | undefined;

/**
 * Remembers results by shape, which has no names in it: a netlist repeats a few shapes, an edit
 * changes one, and the cursor asks about the same line again and again.
 */
export function byShape(transform: Transform, maxSize: number = 200_000): Transform {
  const known = new LRUCache<string, Formula | false>({
    maxSize,
    sizeCalculation: (_, key) => key.length,
  });
  return (formula) => {
    const key = formulaKey(formula);
    let result = known.get(key);
    if (result === undefined) known.set(key, (result = transform(formula) ?? false));
    return result || undefined;
  };
}
