import type { Bit, Signal } from '../../../engine/netlist/netlist';
import type { Argument, Concatenation, Pattern, PatternEntry } from '../generated/ast';
import { type Bound, type Place, selfDetermined, valueOf } from './bound';
import { checkWidth, type Environment, fault } from './environment';
import { joinedPlace } from './places';
import { typeNamedBy } from './resolve-type';
import { placeOf } from './selects';
import { asArray, countOf, isUnpacked, positionOf, type Type, vectorType } from './types';

export function bindConcatenation(
  environment: Environment,
  syntax: Concatenation,
  expected?: Type,
): Bound {
  if (syntax.repeated !== undefined) return bindReplication(environment, syntax, syntax.repeated);
  if (syntax.parts.length === 0)
    throw fault('invalid', syntax, 'There is nothing between these braces');
  const element =
    expected && isUnpacked(expected) && !syntax.direction ? expected.element : undefined;
  const parts = syntax.parts
    .toReversed()
    .map((part) => ({ part, bound: bindPart(environment, part, element) }));
  const type = vectorType(parts.reduce((sum, { bound }) => sum + bound.type.width, 0));
  checkWidth(type.width, syntax);
  const joined: Bound = {
    ...selfDetermined(type, () => parts.flatMap(({ bound }) => valueOf(bound))),
    place: () =>
      joinedPlace(
        parts.map(({ part, bound }) => ({ place: placeOf(bound, part), width: bound.type.width })),
      ),
    variables: parts.toReversed().flatMap(({ bound }) => bound.variables ?? []),
  };
  if (syntax.direction === '<<')
    return reversedStream(joined, sliceSizeOf(environment, syntax.slice));
  return { ...joined, alignsLeft: syntax.direction === '>>' };
}

/** In the value of an unpacked array, each part that is no array itself is one element. */
function bindPart(environment: Environment, part: Argument, element: Type | undefined): Bound {
  const bound = environment.bind(part, element);
  if (element === undefined || isUnpacked(bound.type)) return bound;
  return selfDetermined(element, () => environment.converted(bound, element, part));
}

function bindReplication(
  environment: Environment,
  syntax: Concatenation,
  repeated: Concatenation,
): Bound {
  const count = environment.integer(syntax.parts[0]);
  const inner = environment.bind(repeated);
  const width = Math.max(count, 0) * inner.type.width;
  checkWidth(width, syntax);
  return selfDetermined(vectorType(width), () => {
    if (count < 0)
      throw fault('invalid', syntax.parts[0], `A replication cannot have the count ${count}`);
    const bits = count === 0 ? [] : valueOf(inner);
    return Array.from({ length: width }, (_, position) => bits[position % bits.length]);
  });
}

function sliceSizeOf(environment: Environment, slice: Argument | undefined): number {
  if (slice === undefined) return 1;
  const size = typeNamedBy(environment, slice)?.width ?? environment.integer(slice);
  if (size < 1) throw fault('invalid', slice, 'The slice of a stream has to be positive');
  return size;
}

/** Slices are cut from the least significant end, and laid down from the most significant. */
function reversedStream(joined: Bound, size: number): Bound {
  const { type, variables } = joined;
  const slices: { start: number; width: number }[] = [];
  for (let start = 0; start < type.width; start += size)
    slices.push({ start, width: Math.min(size, type.width - start) });
  const order = slices
    .reverse()
    .flatMap(({ start, width }) => Array.from({ length: width }, (_, bit) => start + bit));
  const stream = (bits: Signal): Signal => order.map((position) => bits[position]);
  const unstream = (bits: Signal): Signal => {
    const original: Bit[] = [];
    order.forEach((position, streamed) => (original[position] = bits[streamed]));
    return original;
  };
  const place = (): Place => {
    const inner = joined.place!();
    return {
      read: (offset, width) => stream(inner.read(0, type.width)).slice(offset, offset + width),
      nets: (offset, width) => stream(inner.nets(0, type.width)).slice(offset, offset + width),
      write: (_, bits, guards, blocking) =>
        inner.write(0, unstream(bits), guards && unstream(guards), blocking),
    };
  };
  return {
    ...selfDetermined(type, () => stream(valueOf(joined))),
    place,
    variables,
    alignsLeft: true,
  };
}

export function bindPattern(
  environment: Environment,
  pattern: Pattern,
  type: Type | undefined,
): Bound {
  if (type === undefined)
    throw fault('unsupported', pattern, 'This pattern has no type to take from its surroundings');
  return selfDetermined(type, () => new PatternFiller(environment, pattern).fill(type), 0);
}

class PatternFiller {
  constructor(
    private readonly environment: Environment,
    private readonly pattern: Pattern,
  ) {}

  fill(type: Type): Signal {
    const { entries } = this.pattern;
    const parts = partsOf(type);
    const values = entries.some((entry) => entry.value !== undefined)
      ? this.byKey(type, parts)
      : this.byPosition(parts.length);
    return parts
      .map((part, position) => this.valueFor(part, values[position]))
      .reverse()
      .flat();
  }

  private byPosition(count: number): Argument[] {
    const { entries } = this.pattern;
    const [{ first, repeated } = { first: undefined, repeated: [] }] = entries;
    const times =
      first !== undefined && repeated.length > 0 ? this.environment.integer(first) : undefined;
    const given = times === undefined ? entries.length : times * repeated.length;
    if (given !== count)
      throw fault(
        'invalid',
        this.pattern,
        `This pattern has ${given} values, and its type has ${count}`,
      );
    return Array.from({ length: count }, (_, position) =>
      times === undefined ? entries[position].first! : repeated[position % repeated.length],
    );
  }

  private byKey(type: Type, parts: readonly Type[]): (Argument | undefined)[] {
    const values = new Array<Argument | undefined>(parts.length);
    for (const { first, value } of this.pattern.entries) {
      const position =
        first === undefined || this.typeOfKey(type, first)
          ? undefined
          : this.positionOfKey(type, first);
      if (position !== undefined) values[position] = value;
    }
    return values;
  }

  private typeOfKey(type: Type, key: Argument): Type | undefined {
    const isMember =
      type.kind === 'struct' &&
      key.$type === 'Reference' &&
      !this.environment.scope.declaring(key.name);
    return isMember ? undefined : typeNamedBy(this.environment, key);
  }

  private positionOfKey(type: Type, key: Argument): number {
    const count = partsOf(type).length;
    const position =
      type.kind === 'struct'
        ? type.members.findIndex(({ name }) => key.$type === 'Reference' && key.name === name)
        : count - 1 - positionOf(asArray(type), this.environment.integer(key));
    if (position < 0 || position >= count)
      throw fault('invalid', key, 'The type of this pattern has no such part');
    return position;
  }

  /** A default goes down into unpacked arrays, unless it is a pattern or an array itself. */
  private valueFor(type: Type, given: Argument | undefined): Signal {
    const { environment, pattern } = this;
    if (given !== undefined) return environment.assigned(given, type);
    const fits = ({ first }: PatternEntry): boolean =>
      first?.$type === 'TypeArgument' && typeNamedBy(environment, first)?.width === type.width;
    const fallback = (
      pattern.entries.findLast(fits) ?? pattern.entries.find((entry) => entry.isDefault)
    )?.value;
    if (fallback === undefined)
      throw fault('invalid', pattern, 'This pattern leaves a part without a value');
    const goesDown =
      isUnpacked(type) &&
      fallback.$type !== 'Pattern' &&
      !isUnpacked(environment.bind(fallback, type).type);
    return goesDown
      ? partsOf(type).flatMap((part) => this.valueFor(part, undefined))
      : environment.assigned(fallback, type);
  }
}

/** From the left. */
function partsOf(type: Type): Type[] {
  if (type.kind === 'struct') return type.members.map((member) => member.type);
  const array = asArray(type);
  return new Array<Type>(countOf(array)).fill(array.element);
}
