import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fixSources } from '../../../analysis/fixes/sources';

const sections = readdirSync('docs')
  .filter((name) => name.endsWith('.md'))
  .flatMap((name) => readFileSync(`docs/${name}`, 'utf8').split(/^#{2,3} /m));

test.each(fixSources.map(({ action }) => action))(
  'the manual has a before and after for $id',
  ({ id, title }) => {
    const section = sections.find((each) => each.startsWith(`\`${id}\`: ${title}\n`));
    expect(section).toMatch(/(\/\/|#) before[^]*(\/\/|#) after/);
  },
);
