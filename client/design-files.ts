import { contributes } from '../package.json';

/** The others only give a name to files of settings. */
const languages = contributes.languages.filter(({ extensions }) => extensions !== undefined);

/** Not the old side of a diff, whose modules would be taken for a second definition. */
export const documentSelector = languages.flatMap(({ id: language }) =>
  ['file', 'untitled'].map((scheme) => ({ language, scheme })),
);

const includedOrLoaded = ['.inc', '.h', '.vinc', '.hex', '.mem', '.dat'];
const extensions = [...languages.flatMap((language) => language.extensions!), ...includedOrLoaded];

/** Lists and libraries are no part of a design, but settings. */
export const isPartOfDesign = (path: string): boolean =>
  extensions.some((extension) => path.toLowerCase().endsWith(extension));
