/**
 * Asks again if the document was edited while the answer was on its way. VS Code would draw the
 * hints of the old text on the new one, where they land on other lines.
 */
export async function forPresentText<Answer>(
  document: { readonly version: number },
  token: { readonly isCancellationRequested: boolean },
  ask: () => Answer | Thenable<Answer>,
): Promise<Answer> {
  for (;;) {
    const { version } = document;
    const answer = await ask();
    if (document.version === version || token.isCancellationRequested) return answer;
  }
}
