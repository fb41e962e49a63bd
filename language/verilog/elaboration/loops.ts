import { type Bit, ONE, ZERO } from '../../../engine/netlist/netlist';
import { limits, pastLimit } from '../../limits';
import type * as ast from '../generated/ast';
import { someNode } from '../syntax/children';
import { assign } from './assignment';
import { valueOf } from './bound';
import { loopCharge } from './charges';
import { fromInteger, resized } from './constants';
import { type Environment, fault } from './environment';
import { Sequence, withJumpTarget } from './jumps';
import { resolveType } from './resolve-type';
import { Scope } from './scope';
import { asArray, countOf, INTEGER, type Type } from './types';
import { Variable } from './variable';

type AnyLoop = ast.For | ast.Loop | ast.Foreach;

/** Whether it would ever end is not known. */
export const TOO_MANY_ROUNDS = 'This loop has too many rounds to unroll';

interface Rounds {
  /** The condition under which there is a round with this number. */
  begins(round: number): Bit;
  step?(): void;
}

/** Loops are unrolled. One whose end depends on signals ends when constants show that it must. */
export function runLoop(outer: Environment, loop: AnyLoop): void {
  if (outer.state.mode === 'initial' && fillsBlackBox(outer, loop)) return;
  outer.module.charges.enter(outer, loop, loopCharge(loop));
  if (outer.module.prober?.general?.replacesLoop(outer, loop)) return;
  const declares =
    loop.$type === 'Foreach' ||
    (loop.$type === 'For' && loop.starts.some(({ type }) => type !== undefined));
  const environment = declares
    ? outer.within(new Scope(outer.scope, outer.scope.prefix, true))
    : outer;
  const counters: Variable[] = [];
  const addCounter = (name: string, type: Type): Variable => {
    const variable = new Variable(name, type);
    environment.scope.declare(name, { kind: 'variable', variable });
    environment.state.declare(variable);
    counters.push(variable);
    return variable;
  };
  const rounds =
    loop.$type === 'For'
      ? forRounds(environment, loop, addCounter)
      : loop.$type === 'Foreach'
        ? foreachRounds(environment, loop, addCounter)
        : plainRounds(environment, loop);
  withJumpTarget(environment, { kind: 'loop' }, () => unroll(environment, loop, rounds));
  for (const counter of counters) environment.state.forget(counter);
}

/** The initial contents of a memory that is too large to build are of no use. */
function fillsBlackBox({ scope }: Environment, loop: AnyLoop): boolean {
  return someNode(loop.body, (node) => {
    const meaning =
      node.$type === 'Reference' ? scope.find((node as ast.Reference).name) : undefined;
    return (
      meaning?.kind === 'variable' &&
      meaning.variable.memory !== undefined &&
      meaning.variable.type.width > limits.memoryBits
    );
  });
}

function unroll(environment: Environment, loop: AnyLoop, rounds: Rounds): void {
  const { builder } = environment.module;
  const header = builder.statement;
  Sequence.run(environment, (sequence) => {
    for (let round = 0; sequence.goesOnIf(rounds.begins(round)); round++) {
      if (round >= limits.loopRounds)
        throw fault('limit', loop, pastLimit('loopRounds', TOO_MANY_ROUNDS));
      if (sequence.conditionCount > 2 * limits.variableLoopRounds) {
        throw fault(
          'limit',
          loop,
          pastLimit(
            'variableLoopRounds',
            'The end of this loop depends on signals and has no bound',
          ),
        );
      }
      withJumpTarget(environment, { kind: 'round' }, () => environment.run(loop.body));
      builder.statement = header;
      if (!sequence.goesOn()) break;
      rounds.step?.();
    }
  });
}

export function runStep(environment: Environment, { target, operator, value }: ast.Update): void {
  const bound = environment.bind(target);
  if (operator === undefined) valueOf(bound);
  else assign(environment, bound, { target, operator, value });
}

type CounterMaker = (name: string, type: Type) => Variable;

function forRounds(
  environment: Environment,
  { starts, condition, steps }: ast.For,
  addCounter: CounterMaker,
): Rounds {
  let type: ast.DataType | undefined;
  for (const start of starts) {
    const { target } = start.update;
    type = start.type ?? type;
    if (type !== undefined && target.$type === 'Reference')
      addCounter(target.name, resolveType(environment, type));
    runStep(environment, start.update);
  }
  return {
    begins: () => (condition === undefined ? ONE : environment.truth(environment.bind(condition))),
    step: () => steps.forEach((step) => runStep(environment, step)),
  };
}

function plainRounds(environment: Environment, { keyword, header }: ast.Loop): Rounds {
  if (header === undefined) return { begins: () => ONE };
  if (keyword !== 'repeat') {
    return {
      begins: (round) =>
        keyword === 'do' && round === 0 ? ONE : environment.truth(environment.bind(header.value)),
    };
  }
  const bound = environment.bind(header.value);
  const count = resized(valueOf(bound), Math.max(32, bound.type.width + 1), bound.type.signed);
  return {
    begins: (round) => environment.words.less(fromInteger(round, count.length), count, true),
  };
}

/** Each counter runs from the left bound of its dimension, the last one fastest. */
function foreachRounds(
  environment: Environment,
  loop: ast.Foreach,
  addCounter: CounterMaker,
): Rounds {
  let type = environment.bind(loop.array).type;
  const dimensions = loop.variables.flatMap(({ name }) => {
    const array = asArray(type);
    type = array.element;
    return name === undefined ? [] : { array, counter: addCounter(name.text, INTEGER) };
  });
  return {
    begins(round) {
      let rest = round;
      for (const { array, counter } of dimensions.toReversed()) {
        const index = array.left + (rest % countOf(array)) * Math.sign(array.right - array.left);
        environment.state.write(counter.immediate, 0, fromInteger(index, 32), undefined);
        rest = Math.floor(rest / countOf(array));
      }
      return rest === 0 ? ONE : ZERO;
    },
  };
}
