import {
  BUILT_IN_FABRICS,
  type Fabric,
  FabricError,
  fabricFor,
  type FabricNeeds,
} from '../../engine/layout/fabric/fabric';
import { finding } from '../../language/findings/catalogue';
import { pastLimit } from '../../language/limits';
import type { SourceFile } from '../../language/source';
import { DesignError, InputError } from '../errors';
import { readSource, stampOf } from '../files';
import { reading } from '../layout/reading';
import { type FabricFile, FabricReader } from './fabric-reader';

/** A built-in fabric has no keys. */
export type OpenedFabric = FabricFile;

/** Throws an `InputError` with the place of the first fault. */
export const readFabric = (source: SourceFile): OpenedFabric =>
  reading('the fabric', source, () => new FabricReader(source).read());

/** A built-in fabric by its name, or else a file. Throws an `InputError`. */
export function openFabric(
  nameOrFile: string,
  read: (file: string) => SourceFile = readSource,
): OpenedFabric {
  const description = BUILT_IN_FABRICS.get(nameOrFile);
  if (description !== undefined) return { description, keys: new Map() };
  const word = nameOrFile.replace(/.*[/\\]/, '');
  if (!word.includes('.') && stampOf(nameOrFile) === undefined) {
    const names = [...BUILT_IN_FABRICS.keys()].join("', '");
    throw new InputError(`the fabric '${word}' is no file, and none of the built-in '${names}'`);
  }
  return readFabric(read(nameOrFile));
}

/** Sizes a fabric for a design. Throws a `DesignError` that names what is short, at the field that sets it. */
export function fitFabric({ description, keys }: OpenedFabric, needs: FabricNeeds): Fabric {
  try {
    return fabricFor(description, needs);
  } catch (error) {
    if (!(error instanceof FabricError)) throw error;
    const failure = `the design does not fit the fabric '${description.name}': ${error.message}`;
    if (description.kind !== 'graph' && needs.boxes?.some(({ count }) => count > 0))
      throw new DesignError(
        `${failure}; only a fabric of the kind "graph" has sites for black boxes`,
      );
    const span = keys.get(error.field ?? '');
    if (span !== undefined) {
      const message = `'${error.field}' is too small for the design: ${error.message}`;
      throw new DesignError(failure, [finding('invalid', span, message)]);
    }
    const limit = description.kind === 'hierarchy' ? 'fabricLeaves' : 'fabricSide';
    throw new DesignError(pastLimit(limit, failure));
  }
}
