import { dirname, resolve } from 'node:path';
import type { NotingStore } from '../analysis/change/noting-store';
import { InputError } from '../analysis/errors';
import { nameOfFile, refuseInputs, stampOf, writeFile } from '../analysis/files';
import type { ViewSubject } from '../analysis/views/subject';
import { languageOf } from '../language/languages';

/** Where `--html` writes. A wrong name is refused before anything is synthesized. */
export class PageFile {
  constructor(private readonly path: string) {
    if (path === '') throw new InputError('--html needs the name of a file');
    // As in `report --html a.v b.v`, where the page's own name was forgotten.
    if (languageOf(path) !== undefined) {
      throw this.refusal('it has the extension of a design, and --html writes a web page');
    }
    if (stampOf(dirname(path)) === undefined) throw this.refusal('its folder does not exist');
  }

  /** Also includes, lists, libraries and settings, under any name or link. */
  refuseInputs(store: NotingStore): void {
    refuseInputs(this.path, store.notedPaths);
  }

  /** A watch may look at the folder for new files, and must not take the page for one. */
  async write(subject: Omit<ViewSubject, 'layout'>, store: NotingStore): Promise<void> {
    const { pageTextOf } = await import('../analysis/views/page');
    const text = await pageTextOf(subject);
    store.overlook(dirname(resolve(this.path)), () => writeFile(this.path, text));
  }

  private refusal(cause: string): InputError {
    return new InputError(`cannot write '${nameOfFile(this.path)}': ${cause}`);
  }
}
