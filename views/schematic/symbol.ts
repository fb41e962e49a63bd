import type { PartType, Pin, Shape } from '../../protocol/views/schematic';
import { MOST_PINS } from './netlist';

/** The distance between pins, and the width of a character at the size in schematic.css. */
const PITCH = 14;
const CHARACTER = 6.1;
const LEAD = 9;
const BUBBLE = 3;
const GATE_WIDTH = 30;
const GROUP_WIDTH = 26;
const MOST_CHARACTERS = 30;

export interface Text {
  readonly x: number;
  readonly y: number;
  readonly text: string;
  readonly anchor: 'start' | 'middle' | 'end';
  readonly isFaint?: boolean;
}

/** Where a wire meets the symbol's left or right edge, and the path from there to the body. */
export interface Lead {
  readonly y: number;
  readonly path: string;
}

/** What is drawn at an output: a net's name, and its width if it is a bus. */
export interface NetLabel {
  readonly name: string;
  readonly width: number;
}

export interface SymbolParts {
  readonly type: PartType;
  readonly label: string;
  /** For each input, the constant that stands there, or nothing. */
  readonly constants: readonly string[];
  readonly outputs: readonly NetLabel[];
}

export function shortened(text: string): string {
  const half = MOST_CHARACTERS / 2;
  return text.length <= MOST_CHARACTERS ? text : `${text.slice(0, half)}…${text.slice(1 - half)}`;
}

const widthOf = (...texts: string[]): number =>
  Math.ceil(texts.reduce((most, text) => Math.max(most, shortened(text).length), 0) * CHARACTER);

const rectangle = (x: number, width: number, height: number): string =>
  `M${x} 0h${width}v${height}h${-width}z`;

function gateOutline(shape: Shape, x: number, y: number, width: number, height: number): string {
  const [right, middle, bottom] = [x + width, y + height / 2, y + height];
  if (shape === 'buffer') return `M${x} ${y + 3}L${right} ${middle}L${x} ${bottom - 3}z`;
  if (shape === 'and') {
    const radius = Math.min(height / 2, width * 0.6);
    return `M${x} ${y}H${right - radius}a${radius} ${height / 2} 0 0 1 0 ${height}H${x}z`;
  }
  const back = shape === 'xor' ? x + 4 : x;
  const bulge = x + width * 0.7;
  const front = `Q${bulge} ${y} ${right} ${middle}Q${bulge} ${bottom} ${back} ${bottom}`;
  return `M${back} ${y}${front}Q${back + width * 0.35} ${middle} ${back} ${y}z`;
}

/** The geometry of one part with all its text, so that the layout keeps wires off the text. */
export class PartSymbol {
  width = 0;
  height = 0;
  /** Paths: filled outlines, and lines over them. */
  readonly bodies: string[] = [];
  readonly marks: string[] = [];
  readonly texts: Text[] = [];
  readonly inputs: Lead[] = [];
  readonly outputs: Lead[] = [];
  private readonly pins: readonly Pin[];
  /** The left edge of the body. */
  private readonly left: number;

  constructor(private readonly parts: SymbolParts) {
    const { type, label, constants } = parts;
    this.pins = type.inputs.slice(0, MOST_PINS);
    const hidden = type.inputs.length - this.pins.length;
    const captions = [...this.captions(), ...(hidden > 0 ? [`+${hidden} inputs`] : [])];
    const room = widthOf(...constants.slice(0, MOST_PINS));
    this.left = this.pins.length === 0 ? 0 : LEAD + (room > 0 ? room + 2 : 0);
    if (type.shape === 'input' || type.shape === 'output') this.drawTag(label, true);
    else if (type.shape === 'wiring' && label !== '') this.drawTag(label, false);
    else if (type.shape === 'mux') this.drawMultiplexer();
    else if (['box', 'register', 'wiring'].includes(type.shape)) this.drawBox();
    else this.drawGate();
    for (const text of captions.filter((caption) => caption !== '')) {
      this.height += 11;
      const x = Math.max(0, this.left - 4);
      this.texts.push({ x, y: this.height - 4, text, anchor: 'start', isFaint: true });
      this.width = Math.max(this.width, x + widthOf(text));
    }
    this.outputs.forEach(({ y, path }, output) => {
      this.outputs[output] = { y, path: `${path}H${this.width}` };
    });
  }

  private captions(): string[] {
    const { type, label } = this.parts;
    if (type.shape === 'box') return [label];
    if (['input', 'output', 'wiring'].includes(type.shape)) return [];
    return [label, /^(N?AND|N?OR|XN?OR|NOT|BUF|MUX|flip-flop)$/.test(type.name) ? '' : type.name];
  }

  private drawTag(text: string, isPointed: boolean): void {
    const { left } = this;
    const [width, height] = [widthOf(text) + 8, PITCH + 4];
    const point = isPointed ? 7 : 0;
    this.height = height + 2;
    this.bodies.push(`M${left} 2h${width}l${point} ${height / 2}l${-point} ${height / 2}H${left}z`);
    this.texts.push({ x: left + 4, y: 2 + height / 2, text, anchor: 'start' });
    this.width = left + width + point;
    if (this.pins.length > 0) this.addInput(0, 2 + height / 2, left);
    if (this.parts.outputs.length > 0) this.addOutput(0, 2 + height / 2, this.width);
  }

  private drawGate(): void {
    const { shape, groups } = this.parts.type;
    const rows = groups?.flat() ?? this.dataPins();
    const height = (this.height = Math.max(2, rows.length) * PITCH);
    const yOf = (pin: number): number => ((rows.indexOf(pin) + 0.5) * height) / rows.length;
    const x = this.left + (groups === undefined ? 0 : GROUP_WIDTH);
    const width = shape === 'buffer' ? 20 : GATE_WIDTH;
    // The back of an OR is hollow.
    const backAt = (y: number): number =>
      shape === 'or' || shape === 'xor' ? x + 0.7 * width * (y / height) * (1 - y / height) : x;
    for (const group of groups ?? rows.map((pin) => [pin])) {
      if (group.length === 1) this.addInput(group[0], yOf(group[0]), backAt(yOf(group[0])));
      else this.drawGroup(group, yOf(group[0]), backAt);
    }
    this.bodies.unshift(gateOutline(shape, x, 0, width, height));
    if (shape === 'xor')
      this.marks.push(`M${x} 0Q${x + width * 0.35} ${height / 2} ${x} ${height}`);
    this.addControls(x + width / 2, height * 0.7);
    this.addOutput(0, height / 2, x + width);
  }

  /** The first level of an AND-OR or an OR-AND. */
  private drawGroup(group: readonly number[], top: number, backAt: (y: number) => number): void {
    const shape = this.parts.type.shape === 'or' ? 'and' : 'or';
    const [width, span] = [GROUP_WIDTH - 6, (group.length - 1) * PITCH];
    this.bodies.push(gateOutline(shape, this.left, top - 5, width, span + 10));
    this.marks.push(`M${this.left + width} ${top + span / 2}H${backAt(top + span / 2)}`);
    group.forEach((pin, row) => this.addInput(pin, top + row * PITCH, this.left + 1));
  }

  private drawMultiplexer(): void {
    const { left, pins } = this;
    const rows = this.dataPins();
    const width = Math.max(18, widthOf(...rows.map((pin) => pins[pin].name)) + 8);
    const height = (this.height = rows.length * PITCH + 12);
    this.bodies.push(`M${left} 0l${width} 9V${height - 9}L${left} ${height}z`);
    rows.forEach((pin, row) => this.addNamedInput(pin, 6 + (row + 0.5) * PITCH));
    this.addControls(left + width / 2, height - 4.5);
    this.addOutput(0, height / 2, left + width);
  }

  private drawBox(): void {
    const { left, pins } = this;
    const { shape, name, outputs } = this.parts.type;
    const title = shape === 'box' ? name : '';
    const names = (side: readonly Pin[]): number => widthOf(...side.map((pin) => pin.name));
    const inner = names(pins) + names(outputs) + (shape === 'wiring' ? 5 : 18);
    const width = Math.max(inner, title === '' ? 0 : widthOf(title) + 10);
    const top = title === '' ? 3 : PITCH + 2;
    const height = (this.height = top + Math.max(pins.length, outputs.length) * PITCH + 3);
    this.bodies.push(rectangle(left, width, height));
    if (title !== '') this.texts.push({ x: left + width / 2, y: 9, text: title, anchor: 'middle' });
    pins.forEach((_, pin) => this.addNamedInput(pin, top + (pin + 0.5) * PITCH));
    this.width = left + width;
    outputs.forEach(({ name: text }, output) => {
      const y =
        shape !== 'register' && outputs.length === 1
          ? (top + height - 3) / 2
          : top + (output + 0.5) * PITCH;
      this.texts.push({ x: left + width - 3, y, text, anchor: 'end', isFaint: true });
      this.addOutput(output, y, left + width);
    });
  }

  private dataPins(): number[] {
    return [...this.pins.keys()].filter((pin) => this.pins[pin].role !== 'control');
  }

  private addNamedInput(pin: number, y: number): void {
    const { name: text, role } = this.pins[pin];
    if (role === 'clock') this.marks.push(`M${this.left} ${y - 4}l7 4l-7 4`);
    else this.texts.push({ x: this.left + 3, y, text, anchor: 'start', isFaint: true });
    this.addInput(pin, y, this.left);
  }

  /** The lead runs on under the body, whose edge may be curved. */
  private addInput(pin: number, y: number, edge: number): void {
    this.inputs[pin] = { y, path: `M${this.leadStart(pin, y)} ${y}H${edge + 4}` };
    if (this.pins[pin].isInverted) this.addBubble(edge - BUBBLE, y);
  }

  /** A control comes from the left, and enters from below. */
  private addControls(x: number, edge: number): void {
    this.pins.forEach(({ role, isInverted }, pin) => {
      if (role !== 'control') return;
      const y = this.height + 6;
      this.height = y + 3;
      this.inputs[pin] = { y, path: `M${this.leadStart(pin, y)} ${y}H${x}V${edge - 2}` };
      if (isInverted) this.addBubble(x, edge + BUBBLE);
    });
  }

  private leadStart(pin: number, y: number): number {
    const text = this.parts.constants[pin];
    if (!text) return 0;
    this.texts.push({ x: this.left - LEAD - 2, y, text, anchor: 'end' });
    return this.left - LEAD;
  }

  private addOutput(output: number, y: number, edge: number): void {
    const { name, width } = this.parts.outputs[output];
    let x = edge + 4;
    if (this.parts.type.outputs[output].isInverted) {
      this.addBubble(edge + BUBBLE, y);
      x += 2 * BUBBLE;
    }
    if (width > 1) {
      this.marks.push(`M${x} ${y + 4}l5 -8`);
      this.texts.push({ x: x + 6, y: y - 6, text: String(width), anchor: 'start', isFaint: true });
      x += widthOf(String(width)) + 10;
    }
    // An underscore must stay clear of the wire, also of a bus.
    this.texts.push({ x, y: y - 9, text: name, anchor: 'start' });
    this.width = Math.max(this.width, x + widthOf(name));
    this.outputs[output] = { y, path: `M${edge - 1} ${y}` };
  }

  private addBubble(x: number, y: number): void {
    const arc = (across: number): string => `a${BUBBLE} ${BUBBLE} 0 0 0 ${across} 0`;
    this.bodies.push(`M${x - BUBBLE} ${y}${arc(2 * BUBBLE)}${arc(-2 * BUBBLE)}z`);
  }
}
