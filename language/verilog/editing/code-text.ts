const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"/g;

/** The same text with blanks for its comments and strings. */
export const codeOf = (text: string): string =>
  text.replace(COMMENT_OR_STRING, (found) => ' '.repeat(found.length));

/** It has a comment, an attribute or a directive in it. */
export const hasRemark = (text: string): boolean =>
  /\/[/*]|\(\*|`(?:if|els|endif|define|undef|include)/.test(text);

export const wordsIn = (text: string): string[] => text.match(/[a-z_][\w$]*/gi) ?? [];
