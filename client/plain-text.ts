/** A notification would make a link of `[text](target)`, which may be part of a name in a design. */
export const withoutLinks = (text: string): string => text.replaceAll('](', ']\u200b(');

/** A quick pick would make an icon of `$(name)`. */
export const withoutIcons = (text: string): string => text.replaceAll('$(', '\\$(');
