/** Finds names of one kind in a text without parsing it. It may find too many: a parse has the last word. */
export type Scan = (text: string) => ReadonlySet<string>;

function scanFor(pattern: RegExp): Scan {
  return (text) => {
    const names = new Set<string>();
    for (const [, escaped, plain] of text.matchAll(pattern)) names.add(escaped ?? plain);
    return names;
  };
}

export const scanDefinitions = scanFor(
  /(?:\b(?:(?:macro)?module|interface|package|primitive)|\.model)\s+(?=(?:(?:automatic|static)\s+)?(?:\\(\S+)|([^\s;(#]+)))/g,
);

export const scanMacros = scanFor(/`define[ \t]+([A-Za-z_][\w$]*)/g);

/** The modules that a text seems to instantiate. */
export const scanInstantiations = scanFor(
  /(?:\\(\S+)\s|(?<![\w$])([A-Za-z_][\w$]*))(?=\s*(?:#|\/[/*]|`)|\s+(?:\\|[\w$]+\s*[([/]))/g,
);
