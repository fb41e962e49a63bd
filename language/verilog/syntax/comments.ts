/** A string or an escaped name may hold what looks like a comment. */
const COMMENT_OR_QUOTED = /"(?:\\.|[^"\\\r\n])*"|\\\S+|\/\/[^\r\n]*|\/\*[^]*?\*\//g;

const isComment = (match: string): boolean => match.startsWith('/');

export const commentsIn = (text: string): string[] =>
  text.match(COMMENT_OR_QUOTED)?.filter(isComment) ?? [];

/** Spaces take their place. */
export const withoutComments = (text: string): string =>
  text.replace(COMMENT_OR_QUOTED, (match) => (isComment(match) ? ' '.repeat(match.length) : match));
