import { type Bit, FIRST_NET, ONE, ZERO } from '../../../engine/netlist/netlist';
import { textOf } from '../../source';
import { lastToken, spanOf } from '../../syntax/tokens';
import type { Jump } from '../generated/ast';
import { type Environment, fault } from './environment';
import { mergeTwo, NO_CHANGES } from './merge';
import type { JumpTarget } from './process-state';
import { BIT } from './types';
import { Variable } from './variable';

const FLAG = { ...BIT, twoState: true };

export function withJumpTarget(
  { state }: Environment,
  target: Omit<JumpTarget, 'flag'>,
  run: () => void,
): void {
  const flag = new Variable('', FLAG);
  state.declare(flag);
  state.targets.push({ ...target, flag });
  try {
    run();
  } finally {
    state.targets.pop();
    state.forget(flag);
  }
}

export function runJump(environment: Environment, jump: Jump): void {
  const { state } = environment;
  const { keyword, value } = jump;
  const kind = ({ break: 'loop', continue: 'round', return: 'call', disable: undefined } as const)[
    keyword
  ];
  const target = state.targets.findLast((candidate) =>
    kind ? candidate.kind === kind : value && candidate.name === lastToken(value).image,
  );
  if (target === undefined && kind !== undefined)
    throw fault('invalid', jump, `There is nothing here for '${keyword}' to leave`);
  if (target === undefined)
    throw fault(
      'unsupported',
      jump,
      `'${textOf(spanOf(jump))}' can be synthesized only inside what it names`,
    );
  if (keyword === 'return' && value !== undefined && target.result !== undefined) {
    state.write(
      target.result.immediate,
      0,
      environment.assigned(value, target.result.type),
      undefined,
    );
  }
  state.write(target.flag.immediate, 0, [ONE], undefined);
}

/**
 * A run of statements that may end early. Once going on depends on a signal, all the rest runs as
 * one branch under that condition, in which loop counters are constants again.
 */
export class Sequence {
  private readonly opened: { condition: Bit; statement: number }[] = [];

  private constructor(private readonly environment: Environment) {}

  static run(environment: Environment, body: (sequence: Sequence) => void): void {
    const sequence = new Sequence(environment);
    try {
      body(sequence);
    } finally {
      sequence.close();
    }
  }

  /** How often going on has depended on a signal. */
  get conditionCount(): number {
    return this.opened.length;
  }

  /** False if a jump has surely been taken. */
  goesOn(): boolean {
    const { state, words } = this.environment;
    const flags = state.targets.map(({ flag }) => state.read(flag, 0, 1)[0]);
    if (flags.every((flag) => flag === ZERO)) return true;
    if (!this.goesOnIf(words.notBit(words.reduce('or', flags)))) return false;
    for (const { flag } of state.targets) state.write(flag.immediate, 0, [ZERO], undefined);
    return true;
  }

  goesOnIf(condition: Bit): boolean {
    if (condition < FIRST_NET) return condition === ONE;
    this.environment.state.open(() => condition);
    this.opened.push({ condition, statement: this.environment.module.builder.statement });
    return true;
  }

  private close(): void {
    const { state, module } = this.environment;
    for (const { condition, statement } of this.opened.reverse()) {
      module.builder.statement = statement;
      state.apply(mergeTwo(state, condition, state.close(), NO_CHANGES, statement));
    }
  }
}
