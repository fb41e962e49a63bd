/** Ties together all that stands for one prime: pointing at or focusing one part lights them all. */
export class Spotlight {
  private readonly parts = new Map<number, Element[]>();
  private pointed?: number;
  private focused?: number;

  /** `stage` has the class `has-lit` while some prime is lit. */
  constructor(private readonly stage: Element) {}

  /** A part that lights up with a prime. */
  add(prime: number, part: Element): void {
    if (!this.parts.has(prime)) this.parts.set(prime, []);
    this.parts.get(prime)!.push(part);
  }

  /** A part that also lights the others. */
  addHandle(prime: number, part: Element): void {
    this.add(prime, part);
    part.addEventListener('pointerenter', () => this.light(prime, this.focused));
    part.addEventListener('pointerleave', () => this.light(undefined, this.focused));
    part.addEventListener('focus', () => this.light(undefined, prime));
    part.addEventListener('blur', () => this.light(this.pointed, undefined));
  }

  private light(pointed: number | undefined, focused: number | undefined): void {
    for (const part of this.litParts) part.classList.remove('lit');
    [this.pointed, this.focused] = [pointed, focused];
    for (const part of this.litParts) part.classList.add('lit');
    this.stage.classList.toggle('has-lit', this.litParts.length > 0);
  }

  private get litParts(): Element[] {
    return this.parts.get(this.pointed ?? this.focused ?? -1) ?? [];
  }
}
