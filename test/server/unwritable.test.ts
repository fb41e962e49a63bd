import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startClient } from './client';

const design = 'module m (input a, b, output y); assign y = a & b; endmodule\n';

test.skipIf(process.platform !== 'linux')(
  'without room, exports and a change of the project leave the folder as it was',
  async () => {
    const files = { 'a.v': design, 'cokernel.json': '{}', 'old.html': 'old', 'old.v': '// old' };
    const under = ['sh', '-c', 'ulimit -f 0; exec "$@"', 'sh'];
    const { at, open, uriOf, connection } = await startClient({ files, ownProcess: { under } });
    await open('a.v', design);
    const uri = uriOf('a.v');
    const requests = [
      ['export', { uri, kind: 'mapped', target: uriOf('old.v') }],
      ['export', { uri, kind: 'logic', target: uriOf('new.blif') }],
      ['export', { uri, kind: 'report', target: uriOf('old.html') }],
      ['saveProject', { file: uriOf('cokernel.json'), earlier: '{}', text: '{ "top": "m" }' }],
    ] as const;
    for (const [name, params] of requests)
      await expect(connection.sendRequest(`cokernel/${name}`, params)).rejects.toThrow(
        /cannot write .*no file so large/i,
      );
    const after = readdirSync(at()).map((name) => [name, readFileSync(at(name), 'utf8')]);
    expect(Object.fromEntries(after)).toEqual(files);
  },
);

test('the project file keeps its encoding, and a change made meanwhile', async () => {
  const { at, open, uriOf, connection } = await startClient();
  const earlier = '{} // café\n';
  writeFileSync(at('cokernel.json'), earlier, 'latin1');
  await open('a.v', design);
  const project = await connection.sendRequest('cokernel/project', { uri: uriOf('a.v') });
  expect(project).toMatchObject({ text: earlier });
  const save = (text: string, name = 'cokernel.json') =>
    connection.sendRequest('cokernel/saveProject', { file: uriOf(name), earlier, text });
  await save('{ "top": "m" } // café\n');
  await expect(save('{}')).rejects.toThrow('has changed meanwhile');
  await expect(save('{}', 'a.v')).rejects.toThrow('must be the URI of a cokernel.json');
  expect(readFileSync(at('cokernel.json'), 'latin1')).toBe('{ "top": "m" } // café\n');
});
