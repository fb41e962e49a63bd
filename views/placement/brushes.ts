import { html } from '../elements';

const mix = (first: string, share: number, second: string): string =>
  `color-mix(in srgb, var(--${first}) ${share}%, var(--${second}))`;

const colours = {
  background: 'var(--background)',
  text: 'var(--text)',
  faint: 'var(--faint)',
  focus: 'var(--focus)',
  row: mix('text', 6, 'background'),
  red: 'var(--red)',
  orange: mix('red', 45, 'yellow'),
  yellow: 'var(--yellow)',
  green: 'var(--green)',
  teal: mix('green', 50, 'blue'),
  blue: 'var(--blue)',
  paleBlue: mix('blue', 55, 'background'),
  purple: 'var(--purple)',
  pink: mix('red', 50, 'purple'),
  grey: mix('text', 35, 'background'),
};

export type Colour = keyof typeof colours;

/** For each pixel of a square of `PATTERN_PIXELS`, whether the pattern marks it. */
const patterns = {
  plain: () => false,
  dots: (x, y) => x < 2 && y < 2,
  level: (_, y) => y === 0,
  upright: (x) => x === 0,
  grid: (x, y) => x === 0 || y === 0,
  rising: (x, y) => (x + y) % PATTERN_PIXELS < 2,
  falling: (x, y) => (x + PATTERN_PIXELS - y) % PATTERN_PIXELS < 2,
  crossed: (x, y) => x === y || (x + y) % PATTERN_PIXELS === 0,
} satisfies Record<string, (x: number, y: number) => boolean>;

const PATTERN_PIXELS = 6;
const PATTERN_OPACITY = 0.6;

export interface Fill {
  readonly colour: Colour;
  readonly pattern: keyof typeof patterns;
}

/** The present theme as a canvas needs it: a canvas knows no CSS variables. */
export class Brushes {
  readonly colours: Readonly<Record<Colour, string>>;
  readonly fontFamily = getComputedStyle(document.body).fontFamily;
  private readonly made = new Map<string, CanvasPattern | string>();

  constructor() {
    const probe = document.body.appendChild(html('span', { hidden: true }));
    probe.style.forcedColorAdjust = 'none';
    const resolved = Object.entries(colours).map(([name, colour]) => {
      probe.style.color = colour;
      return [name, getComputedStyle(probe).color];
    });
    probe.remove();
    this.colours = Object.fromEntries(resolved) as Record<Colour, string>;
  }

  /** For a context whose units are the screen's pixels. */
  of(fill: Fill): CanvasPattern | string {
    const key = `${fill.colour} ${fill.pattern}`;
    if (!this.made.has(key)) this.made.set(key, this.make(fill));
    return this.made.get(key)!;
  }

  private make({ colour, pattern }: Fill): CanvasPattern | string {
    if (pattern === 'plain') return this.colours[colour];
    const dot = Math.max(1, Math.round(devicePixelRatio));
    const side = PATTERN_PIXELS * dot;
    const tile = html('canvas', { width: side, height: side });
    const context = tile.getContext('2d')!;
    context.fillStyle = this.colours[colour];
    context.fillRect(0, 0, side, side);
    context.fillStyle = this.colours.background;
    context.globalAlpha = PATTERN_OPACITY;
    for (let y = 0; y < PATTERN_PIXELS; y++) {
      for (let x = 0; x < PATTERN_PIXELS; x++) {
        if (patterns[pattern](x, y)) context.fillRect(x * dot, y * dot, dot, dot);
      }
    }
    return context.createPattern(tile, 'repeat')!;
  }
}

/** Calls back when brushes are outdated: by another theme, or by a screen of another density. */
export function onThemeChange(listener: () => void): void {
  const observer = new MutationObserver(listener);
  for (const element of [document.documentElement, document.body]) {
    observer.observe(element, { attributeFilter: ['class', 'style'] });
  }
  for (const query of ['(prefers-color-scheme: dark)', '(forced-colors: active)']) {
    matchMedia(query).addEventListener('change', listener);
  }
  const watchDensity = (): void => {
    const changed = (): void => {
      watchDensity();
      listener();
    };
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener('change', changed, { once: true });
  };
  watchDensity();
}
