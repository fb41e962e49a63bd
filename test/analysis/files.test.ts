import * as fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readSource, rewriteSources, writeFile, writeFiles } from '../../analysis/files';
import { limits } from '../../language/limits';
import { folderWith } from './scratch';

const text = '.model café\r\n.end\r\n';
const utf16 = (marked: string) => Buffer.from(marked + text, 'utf16le');

describe.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
  ['UTF-16LE', utf16('\uFEFF')],
  ['UTF-16BE', utf16('\uFEFF').swap16()],
  ['UTF-16LE without a mark', utf16('')],
  ['UTF-16BE without a mark', utf16('').swap16()],
  ['Latin-1', Buffer.from(text, 'latin1')],
])('%s', (_, bytes) => {
  test('is read as its text, and written back as its bytes', () => {
    const file = folderWith({ 'a.blif': bytes })('a.blif');
    const source = readSource(file);
    expect(source.text).toBe(text);
    fs.rmSync(file);
    rewriteSources(new Map([[source, source.text]]));
    expect(fs.readFileSync(file)).toEqual(bytes);
  });
});

test('a file that cannot be read is refused with its cause', () => {
  const at = folderWith({
    'nul.v': Buffer.from([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0]),
    'controls.v': Buffer.from([1, 2, 3, 200, 4, 5, 65]),
    'large.v': '',
    'folder.v/a': '',
  });
  fs.truncateSync(at('large.v'), limits.fileBytes + 1);
  expect(() => readSource(at('nul.v'))).toThrow(/nul\.v': it is a binary file/);
  expect(() => readSource(at('controls.v'))).toThrow(/binary/);
  expect(() => readSource(at('large.v'))).toThrow(/too large: the limit 'fileBytes'/);
  expect(() => readSource(at('folder.v'))).toThrow(/it is a directory/);
  expect(() => readSource(at('none.v'))).toThrow(/no such file/);
});

test('writing keeps permissions and links, and leaves no draft', () => {
  const at = folderWith({ 'real.v': 'old' });
  fs.chmodSync(at('real.v'), 0o640);
  fs.symlinkSync('real.v', at('link.v'));
  writeFile(at('link.v'), 'new');
  expect(fs.readFileSync(at('real.v'), 'utf8')).toBe('new');
  expect(fs.statSync(at('real.v')).mode & 0o777).toBe(0o640);
  expect(fs.lstatSync(at('link.v')).isSymbolicLink()).toBe(true);
  expect(fs.readdirSync(at())).toEqual(['link.v', 'real.v']);
});

test('a file that cannot be written is refused with its cause', () => {
  const at = folderWith({ 'folder.v/a': '' });
  expect(() => writeFile(at('none/a.v'), '')).toThrow(/its folder does not exist/);
  expect(() => writeFile(at('folder.v'), '')).toThrow(/it is a directory/);
  expect(fs.readdirSync(at())).toEqual(['folder.v']);
});

test('a link to a file that is yet to be made stays a link', () => {
  const at = folderWith();
  fs.symlinkSync('real.v', at('link.v'));
  writeFile(at('link.v'), 'new');
  expect(fs.readFileSync(at('real.v'), 'utf8')).toBe('new');
});

test.skipIf(!fs.existsSync('/dev/full'))('a failure at the last file takes the others back', () => {
  const at = folderWith({ 'a.v': 'old a', 'b.v': 'old b' });
  fs.linkSync(at('b.v'), at('twin.v'));
  const files = [at('a.v'), at('b.v'), at('new.v'), '/dev/full'];
  const write = () =>
    writeFiles(new Map(files.map((file) => [file, 'a longer text'])), { keepsHardLinks: true });
  expect(write).toThrow(/the disk is full$/);
  const texts = fs.readdirSync(at()).map((name) => fs.readFileSync(at(name), 'utf8'));
  expect(texts).toEqual(['old a', 'old b', 'old b']);
});

test('a file with a second name is written to its last byte, whatever its characters', () => {
  const at = folderWith({ 'a.blif': text.repeat(2) });
  fs.linkSync(at('a.blif'), at('twin.blif'));
  writeFiles(new Map([[at('a.blif'), text]]), { keepsHardLinks: true });
  expect(fs.readFileSync(at('twin.blif'), 'utf8')).toBe(text);
});
