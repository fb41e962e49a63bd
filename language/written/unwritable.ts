/** The design holds something that the chosen format cannot express. The message names it. */
export class UnwritableError extends Error {}
