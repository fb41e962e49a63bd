import { blif } from './blif/language';
import type { Language } from './design';

export const languages: readonly Language[] = [blif];

export function languageOf(path: string): Language | undefined {
  const lowerCase = path.toLowerCase();
  return languages.find(({ extensions }) =>
    extensions.some((extension) => lowerCase.endsWith(extension)),
  );
}
