import { Random } from '../engine/random';

/** Small modules whose expressions share a few signals, so that much in them is constant or redundant. */
export function randomModule(seed: number): string {
  const random = new Random(seed);
  const pick = <Item>(items: readonly Item[]): Item => items[random.below(items.length)];
  const bits = ['a', 'b', 'c', 'q', 'r'];
  const atom = (): string =>
    pick([
      ...[0, 1, 2, 3].map(() => () => pick(bits)),
      () => `${pick(['s', 'state'])} ${pick(['==', '>', '!='])} ${random.below(4)}`,
      () => pick(['P', 's == Q', 'n > 3', 'n[W-1]', 'chosen', 'any']),
    ])();
  const expression = (depth: number): string => {
    if (depth === 0) return pick([`(${atom()})`, `!(${atom()})`]);
    const [first, second] = [expression(depth - 1), expression(random.below(depth))];
    return `(${first} ${pick(['&&', '||', '&', '|'])} ${second})`;
  };
  const statement = (targets: readonly string[], operator: string, depth: number): string => {
    const inner = (): string => `begin ${statement(targets, operator, depth - 1)} end`;
    const kind = depth === 0 ? 0 : 1 + random.below(3);
    const target = pick(targets);
    if (kind === 0)
      return `${target} ${operator} ${target === 'state' ? random.below(3) : expression(random.below(2))};`;
    if (kind < 3) return `if ${expression(1)} ${inner()}\n else ${inner()}`;
    const items = [0, 1, 2].map(() => `${random.below(4)}: ${inner()}`);
    return `case (${pick(['s', 'state'])})\n${items.join('\n')}\nendcase`;
  };
  const wires = ['x', 'y', 'z'].map((name) => {
    const line = `assign ${name} = ${expression(1 + random.below(2))};`;
    bits.push(name);
    return line;
  });
  return `module random #(parameter P = 0, W = 2) (input clock, rst, a, b, c, input [1:0] s,
  input [W-1:0] n, output x, y, z, output reg q, r, t, u, output reg [1:0] state);
localparam Q = P + 1;
wire chosen;
generate if (P) begin assign chosen = a; end else begin assign chosen = b; end endgenerate
reg any; integer i;
always @* begin any = 0; for (i = 2; i < W; i = i + 1) any = any | n[i]; end
${wires.join('\n')}
always @* begin t = 0; u = a; ${statement(['t', 'u'], '=', 2)} end
always @(posedge clock) if (rst) begin q <= 0; r <= ${pick(['0', '1', 'P'])}; state <= 0; end
else begin ${statement(['q', 'r', 'state'], '<=', 3)} end
endmodule
`;
}
