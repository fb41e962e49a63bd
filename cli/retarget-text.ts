import { opcodesText } from '../analysis/retarget/report';
import { table } from '../analysis/text-table';
import { count } from '../analysis/wording';
import type { AluReport, RetargetReport } from '../protocol/retarget';

export function retargetText({ source, target, wrapper }: RetargetReport): string[] {
  const lines = [source, target].flatMap((alu) => (alu ? [...aluLines(alu), ''] : []));
  if (target === null || wrapper === null) return lines.slice(0, -1);
  const inputs = [...target.operands, ...(target.carryIn === null ? [] : [target.carryIn])];
  const outputs = [source.result, ...source.flags];
  const rows = wrapper.rules.map((rule, index) => {
    const used = target.functions.find(({ opcodes }) => opcodes[0] === rule.targetOpcode);
    return [
      labelOf(source.functions[index]),
      used ? labelOf(used) : '-',
      ...inputs.map((port) =>
        shortened(Object.hasOwn(rule.inputs, port) ? rule.inputs[port] : '-'),
      ),
      ...outputs.map((port) => shortened(rule.outputs[port])),
    ];
  });
  const head = ['Function', 'By', ...inputs, ...outputs];
  const { gates, levels } = wrapper.glue;
  const verdict = wrapper.optimal
    ? `the least ${wrapper.goal} of all rules`
    : 'not proved optimal; --budget allows more work';
  return [
    ...lines,
    ...table('l'.repeat(head.length), [head, ...rows]),
    '',
    `Glue: about ${count(gates, 'gate')} in ${count(levels, 'level')}, ${verdict}. Proved equivalent.`,
  ];
}

const labelOf = ({ name, opcodes }: AluReport['functions'][number]): string =>
  `${opcodes[0]} ${name ?? 'other'}`;

const shortened = (text: string): string => (text.length > 48 ? `${text.slice(0, 47)}…` : text);

function aluLines(alu: AluReport): string[] {
  const roles = Object.entries({
    a: alu.operands.slice(0, 1),
    b: alu.operands.slice(1),
    c: alu.carryIn === null ? [] : [alu.carryIn],
    opcode: alu.opcode,
    result: [alu.result],
    flags: alu.flags,
  }).flatMap(([role, ports]) =>
    ports.length === 0 ? [] : `${role} = ${ports.length > 1 ? `{${ports.join(', ')}}` : ports[0]}`,
  );
  const rows = alu.functions.map(({ opcodes, name, meaning }) => [
    opcodesText(opcodes),
    name ?? 'other',
    meaning ?? '',
  ]);
  return [
    `${alu.module}, ${alu.width} bits: ${roles.join(', ')}`,
    ...table('lll', rows).map((row) => `  ${row}`),
  ];
}
