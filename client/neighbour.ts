import type { Neighbour } from '../protocol/messages';

/** The part of an extension's `package.json` that tells what it does for a language. */
export interface Manifest {
  readonly main?: string;
  readonly browser?: string;
  readonly activationEvents?: readonly string[];
  readonly contributes?: {
    readonly languages?: readonly { readonly id?: string }[];
    readonly grammars?: readonly { readonly language?: string }[];
  };
}

const isVerilog = (id: unknown): boolean => id === 'verilog' || id === 'systemverilog';

/** A stranger's manifest may hold anything. */
const listed = <Item>(items: readonly Item[] | undefined): readonly Item[] =>
  Array.isArray(items) ? items : [];

/** What the other extensions do for Verilog. One without code can only highlight it. */
export function neighbourAmong(others: readonly Manifest[]): Neighbour {
  const highlights = ({ contributes }: Manifest): boolean =>
    listed(contributes?.grammars).some((grammar) => isVerilog(grammar?.language));
  const analyzes = (manifest: Manifest): boolean =>
    (manifest.main ?? manifest.browser) !== undefined &&
    (highlights(manifest) ||
      listed(manifest.contributes?.languages).some((language) => isVerilog(language?.id)) ||
      listed(manifest.activationEvents).some((event) =>
        /^onLanguage:(system)?verilog$/.test(event),
      ));
  return { highlights: others.some(highlights), analyzes: others.some(analyzes) };
}
