import type { FixSource } from '../../../analysis/fixes/fix';
import { fixesAt } from '../../../analysis/fixes/sources';
import { inPlace } from '../../../analysis/threads/executor';
import { applyEdits } from '../../../language/source';
import { snapshotOf } from '../scratch';

/** The fix that a source offers at `<|>`, with the text that it leaves. */
export async function offered(
  source: FixSource,
  marked: string,
  name = 'a.v',
  others: Record<string, string> = {},
) {
  const snapshot = snapshotOf({ [name]: marked.replace('<|>', ''), ...others });
  const errors = [snapshot.files[0], snapshot.elaborate(snapshot.definitions[0])]
    .flatMap(({ findings }) => findings)
    .filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new Error(errors[0].message);
  const file = snapshot.files[0].source;
  const start = marked.indexOf('<|>');
  for await (const fix of fixesAt(snapshot, { file, start, end: start }, inPlace, [source]))
    return { title: `${fix.title} (${fix.gain})`, text: applyEdits(file, fix.edits).text };
  return undefined;
}

const HEAD = `module m #(parameter W = 4, P = 1) (input clock, a, b, c, d, e, input [3:0] u, v, t,
  input signed [3:0] s, k, input [W-1:0] f, g, h, output y, z, output reg q, r,
  output [3:0] o, p, output [7:0] wide, output [W-1:0] i, j);
`;

export const moduleOf = (body: string) => `${HEAD}${body}\nendmodule\n`;

/** The same for the body of a module with many ports. */
export async function offeredIn(
  source: FixSource,
  body: string,
  name?: string,
  others?: Record<string, string>,
) {
  const fix = await offered(source, moduleOf(body), name, others);
  return fix?.text.slice(HEAD.length, -'\nendmodule\n'.length);
}
