import type { Library } from '../../engine/library/library';

// Copying a real library to a worker takes longer than most jobs. So a worker keeps the last few,
// the pool keeps the same list for it, and a job names one of them by its place in that list.

const MOST_KEPT = 4;

/** A job's input has a library in a field `library`, of its own, or of its `options` or `input`. */
interface Holder {
  readonly library?: Library | number;
  readonly options?: Holder;
  readonly input?: Holder;
}

/** One end's list of the libraries that a worker has, the last used first. */
export class LibraryTransfer {
  private kept: Library[] = [];

  pack<Input extends object>(input: Input): Input {
    return replaceLibrary(input, (library) => {
      const place = this.kept.indexOf(library as Library);
      this.use(library as Library);
      return place < 0 ? library : place;
    });
  }

  unpack<Input extends object>(input: Input): Input {
    return replaceLibrary(input, (sent) =>
      this.use(typeof sent === 'number' ? this.kept[sent] : sent),
    );
  }

  private use(library: Library): Library {
    this.kept = [library, ...this.kept.filter((other) => other !== library)].slice(0, MOST_KEPT);
    return library;
  }
}

function replaceLibrary<Input extends object>(
  input: Input,
  replace: (library: Library | number) => Library | number,
): Input {
  const { library, options, input: inner } = input as Holder;
  if (library !== undefined) return { ...input, library: replace(library) };
  if (inner !== undefined) return { ...input, input: replaceLibrary(inner, replace) };
  return options === undefined ? input : { ...input, options: replaceLibrary(options, replace) };
}
