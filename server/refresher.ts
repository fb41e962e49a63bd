/** Changes that follow each other this closely are told as one. */
const gatheringMilliseconds = 50;

/**
 * Tells a client to ask again. VS Code asks for lenses only some time after the last refresh, so
 * each further one would put them off. The next is held until it has asked, or for `patience` ms.
 * It drops a waiting refresh when the text loses the focus, so an unanswered one is sent once more.
 */
export class Refresher {
  private timer?: NodeJS.Timeout;
  private isHolding = false;
  private isDue = false;
  private lastSent = -Infinity;

  constructor(
    private readonly refresh: () => Promise<void>,
    private readonly patience: number = 0,
  ) {}

  changed(): void {
    this.isDue = true;
    // Where a refresh holds back no other, the first after a lull need not wait for more changes.
    const gathered = this.patience === 0 ? performance.now() - this.lastSent : 0;
    this.timer ??= setTimeout(
      () => void this.send(),
      Math.max(0, gatheringMilliseconds - gathered),
    );
  }

  asked(): void {
    if (!this.isHolding) return;
    clearTimeout(this.timer);
    [this.timer, this.isHolding] = [undefined, false];
    if (this.isDue) this.changed();
  }

  private async send(): Promise<void> {
    const mayRepeat = this.isDue && this.patience > 0;
    [this.isDue, this.isHolding] = [false, true];
    this.lastSent = performance.now();
    this.timer = setTimeout(() => {
      if (mayRepeat && !this.isDue) void this.send();
      else this.asked();
    }, this.patience);
    try {
      await this.refresh();
    } catch {
      // A client that refuses, or has gone, has nothing to refresh.
    }
  }
}
