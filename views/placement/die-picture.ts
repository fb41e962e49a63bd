import { count, formatNumber } from '../../protocol/numbers';
import type { Die } from '../../protocol/views/placement';
import type { SourceStatement } from '../../protocol/views/sources';
import { html } from '../elements';
import { PanZoom, type Point, type Transform } from '../pan-zoom';
import { roundStep } from '../../protocol/views/round-steps';
import type { Host } from '../view';
import { DieCanvas } from './die-canvas';
import {
  boundsOf,
  boxOf,
  boxRound,
  centreOf,
  grainOf,
  neighbourOf,
  NO_OBJECT,
  objectAt,
} from './geometry';
import type { Scene } from './layers';
import { describeObject } from './wording';

const KEYS =
  'Arrows go from cell to cell, N and P through the lit ones, and Enter opens the line. ' +
  'Shift with an arrow pans; plus, minus and zero zoom.';

const directions: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** A pointer so near to an object is on it. */
const REACH_PIXELS = 3;
/** Round a fitted die, with room for the scale bar. */
const MARGIN_PIXELS = 22;
const LEAST_SCALE_BAR_PIXELS = 40;
/** Zooming in stops when a row is so tall. */
const LARGEST_ROW_PIXELS = 160;
const TIP_GAP_PIXELS = 10;

/** The die, with all that the pointer and the keys do on it. */
export class DiePicture {
  readonly canvas = new DieCanvas();
  private readonly tip = html('div', { class: 'tip', 'aria-live': 'polite' });
  private readonly scaleBar = html('div', { class: 'scale-bar', 'aria-hidden': 'true' });
  readonly root = html(
    'div',
    { class: 'die', tabindex: 0, role: 'application', 'aria-label': `The die. ${KEYS}` },
    this.canvas.element,
    this.scaleBar,
    this.tip,
  );
  readonly panZoom: PanZoom;
  private readonly zooming = {
    onChange: (to: Transform) => this.moved(to),
    margin: MARGIN_PIXELS,
    largestScale: 1,
  };
  private scene?: Scene;
  /** Where the keys go on from, and what is ringed and named. */
  private chosen = NO_OBJECT;
  private named = NO_OBJECT;

  constructor(private readonly host: Host) {
    const { root } = this;
    root.addEventListener('keydown', (event) => this.type(event));
    this.panZoom = new PanZoom(root, this.zooming);
    root.addEventListener('pointermove', (event) => this.name(this.objectUnder(event)));
    root.addEventListener('pointerleave', () => this.name(NO_OBJECT));
    root.addEventListener('blur', () => this.name(NO_OBJECT));
    root.addEventListener('click', (event) => this.open(this.objectUnder(event)));
  }

  show(scene: Scene): void {
    const before = this.scene?.die;
    const { die } = (this.scene = scene);
    this.canvas.show(scene);
    if (die === before) return;
    const isSamePicture = before?.module === die.module && before.title === die.title;
    const wasNamed = this.named !== NO_OBJECT && this.named === this.chosen;
    this.chosen =
      isSamePicture && this.chosen !== NO_OBJECT
        ? objectAt(die, centreOf(before, this.chosen), Infinity)
        : NO_OBJECT;
    this.name(wasNamed ? this.chosen : NO_OBJECT);
    this.zooming.largestScale = LARGEST_ROW_PIXELS / grainOf(die);
    this.panZoom.setBounds(boundsOf(die));
    if (!isSamePicture) this.panZoom.fit();
  }

  /** Moves to the lit cells, if none of them is in sight. */
  revealLit(): void {
    if (this.scene === undefined || this.scene.lit.length === 0) return;
    const { die, lit } = this.scene;
    if (lit.some((cell) => this.isInSight(centreOf(die, cell)))) return;
    this.panZoom.reveal(boxRound(lit.map((cell) => boxOf(die, cell))));
  }

  changeTheme(): void {
    this.canvas.changeTheme();
    this.canvas.moveTo(this.panZoom.transform);
  }

  private onScreen(point: Point): Point {
    const { x, y, scale } = this.panZoom.transform;
    return { x: x + point.x * scale, y: y + point.y * scale };
  }

  private isInSight(point: Point): boolean {
    const { x, y } = this.onScreen(point);
    return x >= 0 && y >= 0 && x <= this.root.clientWidth && y <= this.root.clientHeight;
  }

  private moved(transform: Transform): void {
    this.canvas.moveTo(transform);
    const length = roundStep(LEAST_SCALE_BAR_PIXELS / transform.scale);
    this.scaleBar.textContent = this.scene?.die.fabric
      ? count(length, 'tile')
      : `${formatNumber(length, 4)} µm`;
    this.scaleBar.style.width = `${length * transform.scale}px`;
    this.placeTip();
  }

  private objectUnder(event: MouseEvent): number {
    const { scene, panZoom } = this;
    if (scene === undefined || panZoom.isDragging) return NO_OBJECT;
    return objectAt(scene.die, panZoom.pointOf(event), REACH_PIXELS / panZoom.transform.scale);
  }

  private statementOf(object: number): SourceStatement | undefined {
    return this.scene?.die.statements[this.scene.die.statementOf[object]];
  }

  private name(object: number): void {
    this.named = object;
    this.canvas.ring(object);
    this.root.classList.toggle('on-link', this.statementOf(object) !== undefined);
    const text = object === NO_OBJECT ? '' : describeObject(this.scene!.die, object);
    if (text !== this.tip.textContent) this.tip.textContent = text;
    this.placeTip();
  }

  /** Below its object, or above it if there is no room. */
  private placeTip(): void {
    const { tip, root, named } = this;
    if (named === NO_OBJECT) return;
    const box = boxOf(this.scene!.die, named);
    const { x, y } = this.onScreen(box);
    const below = y + box.height * this.panZoom.transform.scale + TIP_GAP_PIXELS;
    const hasRoom = below + tip.offsetHeight <= root.clientHeight;
    const top = Math.max(0, hasRoom ? below : y - TIP_GAP_PIXELS - tip.offsetHeight);
    const left = Math.max(0, Math.min(x, root.clientWidth - tip.offsetWidth));
    tip.style.translate = `${Math.round(left)}px ${Math.round(top)}px`;
  }

  private open(object: number): void {
    if (object === NO_OBJECT) return;
    this.chosen = object;
    const statement = this.statementOf(object);
    if (statement !== undefined) this.host.reveal(statement);
  }

  private type(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (this.scene === undefined || ctrlKey || metaKey || altKey) return;
    const { die, lit } = this.scene;
    const direction = shiftKey ? undefined : directions[key];
    const step = { n: 1, p: -1 }[key.toLowerCase()];
    if (direction !== undefined) this.choose(this.nextToward(die, direction));
    else if (step !== undefined && lit.length > 0) {
      this.choose(lit.at((lit.indexOf(this.chosen) + step) % lit.length)!);
    } else if (key === 'Enter' || key === ' ') this.open(this.named);
    else if (key === 'Escape') this.name(NO_OBJECT);
    else return;
    event.preventDefault();
  }

  /** With no chosen object in sight, the keys start in the middle. */
  private nextToward(die: Die, direction: Point): number {
    const { chosen, root, panZoom } = this;
    if (chosen !== NO_OBJECT && this.isInSight(centreOf(die, chosen))) {
      return neighbourOf(die, chosen, direction);
    }
    const { x, y, scale } = panZoom.transform;
    const middle = {
      x: (root.clientWidth / 2 - x) / scale,
      y: (root.clientHeight / 2 - y) / scale,
    };
    return objectAt(die, middle, Infinity);
  }

  private choose(object: number): void {
    this.chosen = object;
    this.panZoom.reveal(boxOf(this.scene!.die, object));
    this.name(object);
  }
}
