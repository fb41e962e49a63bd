import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { placeModuleOnFabric } from '../fabrics/place';
import { placeModule } from '../layout/place';
import { PlacementOnFabric } from '../live/fabric-placement';
import type { Placed } from '../live/layouts';
import { ModulePlacement } from '../live/module-placement';
import { pageDataOf } from './page-data';
import type { ViewSubject } from './subject';
import { type PageData, pageDataId } from '../../protocol/views/page';

export async function pageTextOf(subject: Omit<ViewSubject, 'layout'>): Promise<string> {
  const {
    executor,
    snapshot: { signal },
  } = subject;
  const place = async (): Promise<Placed> => {
    const figures = await subject.figures();
    return figures.project.fabric
      ? new PlacementOnFabric(await placeModuleOnFabric(figures, executor, { signal }))
      : new ModulePlacement(await placeModule(figures, executor, { signal }), false);
  };
  let placed: Promise<Placed> | undefined;
  const layout = (): Promise<Placed> => (placed ??= place());
  return pageOf(await pageDataOf({ ...subject, layout }));
}

/** One page that needs no other file. Its policy lets only our own script and styles run. */
function pageOf(data: PageData): string {
  // Inside a script, `<!--` changes where the script ends. In the bundle it can only be in a literal.
  const script = bundled('views.js').replaceAll('<!--', '\\x3C!--');
  const style = bundled('views.css');
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    'worker-src blob:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width">
<title>Cokernel</title>
<style>${style}</style>
</head>
<body>
<noscript>This report draws itself with JavaScript.</noscript>
<script type="application/json" id="${pageDataId}">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}

const bundled = (name: string): string => readFileSync(join(__dirname, name), 'utf8');

const hashOf = (text: string): string =>
  `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
