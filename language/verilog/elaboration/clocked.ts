import { ONE, ZERO } from '../../../engine/netlist/netlist';
import { textOf } from '../../source';
import { spanOf } from '../../syntax/tokens';
import type * as ast from '../generated/ast';
import { type AsyncControls, AsyncResets, type Edge, lastStatementsOf } from './async-resets';
import { valueOf } from './bound';
import { type Environment, fault } from './environment';
import { Sequence } from './jumps';
import type { Assigned } from './process-state';
import { addRegister, assignedVariables, isObserved, outcomeOf } from './registers';
import type { Variable } from './variable';

/** Makes flip-flops of what a block with edges assigns. */
export function elaborateClocked(
  environment: Environment,
  control: ast.EventControl,
  body: ast.Statement,
): void {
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
  for (const variable of new Set([...assignedVariables(environment), ...resets.controls.keys()])) {
    const controls = resets.controls.get(variable);
    const isAssigned =
      state.current.has(variable.immediate) || state.current.has(variable.deferred);
    if (!isAssigned && controls !== undefined) module.builder.statement = controls.writer;
    const assigned = outcomeOf(environment, variable);
    module.atEnd.push(() => store(environment, variable, assigned, clock, controls));
  }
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

/** A variable that is only read after its block has assigned it is a temporary, and is not stored. */
function store(
  environment: Environment,
  variable: Variable,
  assigned: Assigned,
  clock: Edge,
  controls: AsyncControls | undefined,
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
  const edge = `${clock.isFalling ? 'falling' : 'rising'} edge of ${textOf(spanOf(clock.syntax.signal))}`;
  variable.signal!.inferred = `${variable.type.width === 1 ? 'flip-flop' : 'flip-flops'} on the ${edge}${features.length > 0 ? `, with ${features.join(', ')}` : ''}`;
}
