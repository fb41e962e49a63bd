import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const SOURCE_PATH =
  /(?<=`)(?:analysis|bench|cli|client|engine|language|protocol|scripts|server|views)\/[\w./-]*(?=`)/g;

test.each(['docs/architecture.md', 'docs/contributing.md'])(
  'the source that %s names exists',
  (page) => {
    const paths = readFileSync(page, 'utf8').match(SOURCE_PATH);
    expect(paths.filter((path) => !existsSync(path))).toEqual([]);
  },
);
