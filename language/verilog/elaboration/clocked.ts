import { ONE, ZERO } from '../../../engine/netlist/netlist';
import { textOf } from '../../source';
import { spanOf } from '../../syntax/tokens';
import type * as ast from '../generated/ast';
import { AsyncResets, type Edge, lastStatementsOf } from './async-resets';
import { valueOf } from './bound';
import { type Environment, fault } from './environment';
import { Sequence } from './jumps';
import {
  addRegister,
  assignedVariables,
  type BlockOutcome,
  type Clock,
  isObserved,
  type Outcome,
  outcomeOf,
} from './registers';

/** Runs a block with edges. */
export function elaborateClocked(
  environment: Environment,
  control: ast.EventControl,
  body: ast.Statement,
): BlockOutcome {
  const { state, module } = environment;
  const edges = control.events.map((event) => edgeOf(environment, event));
  const resets = new AsyncResets(edges, lastStatementsOf(body));
  const [{ condition }, second] = control.events;
  if (second !== undefined && control.events.some((event) => event.condition)) {
    throw fault('unsupported', control, "'iff' in a list of several edges is not supported");
  }
  state.takeOver = resets.takeOver;
  Sequence.run(environment, (sequence) => {
    if (
      condition === undefined ||
      sequence.goesOnIf(environment.truth(environment.bind(condition)))
    )
      environment.run(body);
  });
  const [clock, ...others] = resets.clocks;
  if (others.length > 0) {
    throw fault(
      'unsupported',
      control,
      "All edges but the clock's have to be tested, each alone, by an outermost 'if'",
    );
  }
  resets.checkNotOverridden(environment);
  for (const [variable, writes] of state.memoryWrites) {
    for (const write of writes)
      variable.memory?.writes.push({
        ...write,
        clock: { bit: clock.bit, inverted: clock.isFalling },
      });
  }
  const variables = new Set([...assignedVariables(environment), ...resets.controls.keys()]);
  const outcomes = [...variables].map((variable) => {
    const controls = resets.controls.get(variable);
    const isAssigned =
      state.current.has(variable.immediate) || state.current.has(variable.deferred);
    if (!isAssigned && controls !== undefined) module.builder.statement = controls.writer;
    return { variable, assigned: outcomeOf(environment, variable), controls };
  });
  const { bit, isFalling, syntax } = clock;
  return { clock: { bit, isFalling, text: textOf(spanOf(syntax.signal)) }, outcomes };
}

function edgeOf(environment: Environment, event: ast.Event): Edge {
  if (event.edge !== 'posedge' && event.edge !== 'negedge') {
    throw fault(
      'unsupported',
      event,
      'A block that waits for an edge cannot also wait for any change',
    );
  }
  return {
    bit: valueOf(environment.bind(event.signal))[0],
    isFalling: event.edge === 'negedge',
    syntax: event,
  };
}

/** Makes flip-flops. A variable that is only read after its block has assigned it gets none. */
export function store(
  environment: Environment,
  { variable, assigned, controls }: Outcome,
  clock: Clock,
): void {
  if (variable.isRead && !isObserved(variable)) return;
  const isControlled = (position: number): boolean =>
    controls !== undefined &&
    (controls.set[position] !== ZERO || controls.reset[position] !== ZERO);
  const positions = [...assigned.when.keys()].filter(
    (position) => assigned.when[position] !== ZERO || isControlled(position),
  );
  if (positions.length === 0) return;
  addRegister(environment, variable, assigned, positions, {
    kind: 'flipFlop',
    clock: clock.bit,
    invertedClock: clock.isFalling,
    ...controls,
  });
  const features = [
    positions.some((position) => assigned.when[position] !== ONE) && 'enable',
    assigned.hasReset && 'synchronous set or reset',
    controls?.set.some((bit) => bit !== ZERO) && 'asynchronous set',
    controls?.reset.some((bit) => bit !== ZERO) && 'asynchronous reset',
  ].filter(Boolean);
  const edge = `${clock.isFalling ? 'falling' : 'rising'} edge of ${clock.text}`;
  variable.signal!.inferred = `${variable.type.width === 1 ? 'flip-flop' : 'flip-flops'} on the ${edge}${features.length > 0 ? `, with ${features.join(', ')}` : ''}`;
}
