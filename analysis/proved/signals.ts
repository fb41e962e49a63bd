import { CONSTANT, type WordFact } from '../../engine/facts/problem';
import { type Drivers, findDrivers } from '../../engine/netlist/drivers';
import { operandsOfBit } from '../../engine/netlist/logic-lowerer';
import { type Bit, FIRST_NET, type NetlistNode, ONE } from '../../engine/netlist/netlist';
import type { DeclaredSignal, Statement } from '../../language/design';
import { type Finding, finding } from '../../language/findings/catalogue';
import { quotedList } from '../../language/findings/names';
import { lineOf, meet, type Span } from '../../language/source';
import type { GeneralModule } from './general-module';

const MOST_BITS = 512;

/** Two signals that are equal or opposite in every state. */
export interface Twins {
  readonly signal: DeclaredSignal;
  readonly original: DeclaredSignal;
  readonly isOpposite: boolean;
}

/** The signals of a module that could be found constant, or equal to another. */
export class Signals {
  /** Inputs first, so that another signal is said to equal an input, and not the other way round. */
  readonly subjects: readonly DeclaredSignal[];
  private readonly drivers: Drivers;
  private readonly owners = new Map<Bit, DeclaredSignal>();
  private readonly assigning = new Map<string, Statement[]>();

  constructor(private readonly general: GeneralModule) {
    const { netlist, signals, statements } = general.module;
    this.drivers = findDrivers(netlist.nodes, netlist.netCount);
    for (const signal of signals) for (const net of signal.bits) this.owners.set(net, signal);
    for (const statement of statements) {
      if (statement.kind === 'register' && general.probes !== undefined) continue;
      for (const name of statement.targets)
        if (!this.assigning.get(name)?.push(statement)) this.assigning.set(name, [statement]);
    }
    const fitting = signals.filter(
      ({ bits }) =>
        bits.length > 0 &&
        bits.length <= MOST_BITS &&
        bits.every((net) => net >= FIRST_NET && !general.cut.has(net)),
    );
    const placed = fitting.toSorted(
      (one, other) => this.spanOf(one).start - this.spanOf(other).start,
    );
    this.subjects = [
      ...placed.filter((signal) => !this.isComputed(signal)),
      ...placed.filter((signal) => this.isComputed(signal) && !this.isWiring(signal)),
    ];
  }

  /** `start` says where the states that are reached begin, as in "after 'rst'". */
  findings(
    always: readonly WordFact[],
    reached: readonly WordFact[] | undefined,
    start: string,
  ): Finding[] {
    const facts = reached ?? always;
    const claimed = new Set(this.subjects.filter((_, index) => facts[index].leader !== index));
    return this.subjects.flatMap((signal, index) => {
      if (!claimed.has(signal) && always[index].leader === index) return [];
      if (!this.isComputed(signal) || signal.bits.some((net) => this.general.probes?.kept.has(net)))
        return [];
      const isStateless = always[index].leader !== index;
      // What only follows from another finding is not told again.
      const follows = this.readBy(signal).some((read) => read !== signal && claimed.has(read));
      if (!isStateless && follows && !this.isRegister(signal)) return [];
      const [all, since] = isStateless ? [always, undefined] : [facts, start];
      if (all[index].leader === CONSTANT) return this.constant(signal, all[index], since);
      const twins = this.twinsOf(index, all, (original) =>
        isStateless
          ? !this.areStrobes(signal, original)
          : this.isRegister(signal) && this.isRegister(original),
      );
      return twins === undefined ? [] : this.duplicate(twins, since);
    });
  }

  /** The first earlier signal that a signal equals or complements in all bits, and that `fits`. */
  twinsOf(
    index: number,
    facts: readonly WordFact[],
    fits: (original: DeclaredSignal) => boolean,
  ): Twins | undefined {
    const { leader, phases } = facts[index];
    for (let other = leader; leader !== CONSTANT && other < index; other++) {
      if (facts[other].leader !== leader || !fits(this.subjects[other])) continue;
      const [first, ...rest] = phases.map((phase, bit) => phase !== facts[other].phases[bit]);
      if (!rest.includes(!first))
        return { signal: this.subjects[index], original: this.subjects[other], isOpposite: first };
    }
    return undefined;
  }

  statementsOf({ name }: DeclaredSignal): readonly Statement[] {
    return this.assigning.get(name) ?? [];
  }

  /** The `always` block that assigns it. */
  blockOf(signal: DeclaredSignal): Span | undefined {
    const [first] = this.statementsOf(signal);
    return first && this.general.module.blocks.find((block) => meet(block, first.span));
  }

  /** A controller's strobes have meanings of their own, even where they happen to agree. */
  private areStrobes(signal: DeclaredSignal, original: DeclaredSignal): boolean {
    const block = this.blockOf(signal);
    const setsBit = ({ results }: Statement): boolean =>
      results.every((bits) => bits.length === 1 && bits[0] < FIRST_NET);
    const chosen = [signal, original]
      .map((each) => (this.isRegister(each) ? [] : this.statementsOf(each)))
      .filter((statements) => statements.length > 1);
    const isTogether = block !== undefined && block === this.blockOf(original);
    return chosen.some((statements) => isTogether || statements.every(setsBit));
  }

  /** Its only assignment, or else its declaration. */
  spanOf(signal: DeclaredSignal): Span {
    const statements = this.statementsOf(signal);
    return statements.length === 1 ? statements[0].span : signal.span;
  }

  private constant(signal: DeclaredSignal, { phases }: WordFact, since?: string): Finding[] {
    // `&{1'b0, a, b}` is the usual way to tell a linter that signals are left unused.
    if (this.isTiedOff(signal) || /unused/i.test(signal.name)) return [];
    const value = phases.length === 1 ? String(phases[0]) : numberOf(phases);
    const names = this.readBy(signal).map(({ name }) => name);
    const whatever = `, whatever ${quotedList(names)} ${names.length > 1 ? 'are' : 'is'}`;
    const message =
      since === undefined
        ? `is always ${value}${names.length > 0 ? whatever : ': its assignments give it no other value'}`
        : this.isRegister(signal)
          ? `never changes: it is ${value} ${since}, and no state that is reached loads another value`
          : `is ${value} in every state that is reached ${since}`;
    return [finding('constant', this.spanOf(signal), `'${signal.name}' ${message}`)];
  }

  private duplicate({ signal, original, isOpposite }: Twins, since?: string): Finding[] {
    const span = this.spanOf(original);
    const relation = isOpposite ? 'is the opposite of' : 'equals';
    const reason =
      since === undefined
        ? ': both compute one function'
        : ` in every state that is reached ${since}`;
    const message = `'${signal.name}' ${relation} '${original.name}' (line ${lineOf(span)})${reason}`;
    const related = [{ span, message: `'${original.name}'` }];
    return [{ ...finding('duplicate', this.spanOf(signal), message), related }];
  }

  /** It has one assignment, without a condition, which is a constant as written. */
  private isTiedOff(signal: DeclaredSignal): boolean {
    const statements = this.statementsOf(signal);
    const isWritten = ({ results, span }: Statement): boolean =>
      results.every((bits) => bits.every((bit) => bit < FIRST_NET)) && !this.readsIn(span, signal);
    const [first] = statements;
    const isAlwaysLoaded = signal.bits.every((net) => {
      const node = this.driverOf(net);
      return node?.kind !== 'flipFlop' || node.inputs[2][this.drivers.position[net]] === ONE;
    });
    return first === undefined || (statements.length === 1 && isWritten(first) && isAlwaysLoaded);
  }

  private readsIn({ file, start, end }: Span, target: DeclaredSignal): boolean {
    const isInside = (span: Span): boolean =>
      span.file === file && span.start >= start && span.end <= end;
    return this.general.module.signals.some(
      (signal) => signal !== target && signal.references.some(isInside),
    );
  }

  private driverOf(net: Bit): NetlistNode | undefined {
    return this.general.module.netlist.nodes[this.drivers.node[net]];
  }

  private isRegister({ bits }: DeclaredSignal): boolean {
    return bits.some((net) => this.driverOf(net)?.kind === 'flipFlop');
  }

  /** The module's own logic or flip-flops drive all of it. */
  private isComputed({ bits }: DeclaredSignal): boolean {
    const others = ['instance', 'box', 'memory', 'latch', undefined];
    return bits.every((net) => !others.includes(this.driverOf(net)?.kind));
  }

  /** It is written as another name for some bits, or for their complement. */
  private isWiring(signal: DeclaredSignal): boolean {
    const passes = (net: Bit): boolean => {
      const node = this.driverOf(net);
      if (node === undefined || node.kind === 'flipFlop') return node === undefined;
      const operands = operandsOfBit(node, this.drivers.position[net]);
      const isPlain = ['buffer', 'not', 'cover', 'formula'].includes(node.kind);
      if (!isPlain || operands.length !== 1) return false;
      return operands[0] < FIRST_NET || this.owners.has(operands[0]) || passes(operands[0]);
    };
    return signal.bits.every(passes) && this.readBy(signal).length > 0;
  }

  /** The nearest signals in its cone, or in that of its next state. */
  private readBy(signal: DeclaredSignal): DeclaredSignal[] {
    const read = new Set<DeclaredSignal>();
    const nets = new Set(signal.bits);
    const nodes = new Set<NetlistNode>();
    for (const net of nets) {
      const node = this.driverOf(net);
      if (node === undefined || nodes.has(node)) continue;
      nodes.add(node);
      for (const operand of node.inputs.flat()) {
        if (this.owners.has(operand)) read.add(this.owners.get(operand)!);
        else if (operand >= FIRST_NET) nets.add(operand);
      }
    }
    return [...read];
  }
}

/** `4'b0101`, or in hexadecimal above eight bits. */
export function numberOf(bits: ArrayLike<number>): string {
  const binary = Array.from(bits).reverse().join('');
  if (bits.length <= 8) return `${bits.length}'b${binary}`;
  return `${bits.length}'h${BigInt(`0b${binary}`).toString(16)}`;
}
