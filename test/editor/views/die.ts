import type { Locator } from 'playwright-core';

/** Points along a diagonal of the die until it names a cell so, and gives that position. */
export async function pointAtCell(view: Locator, name: string) {
  const die = view.locator('.die');
  const { width, height } = (await die.boundingBox())!;
  const side = Math.min(width, height);
  for (let step = 0; step < 60; step++) {
    const offset = side * 0.013 * step * (step % 2 === 0 ? 0.5 : -0.5);
    const position = { x: width / 2 + offset, y: height / 2 + offset };
    await die.hover({ position });
    if ((await view.locator('.tip').innerText()).includes(name)) return position;
  }
  throw new Error(`No cell is named ${name}.`);
}

/** The canvas's pixels, once what is due has been drawn. */
export const pictureOf = (view: Locator) =>
  view.locator('.die > canvas').evaluate(async (canvas: HTMLCanvasElement) => {
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    return canvas.toDataURL();
  });
