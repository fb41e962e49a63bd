import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { accountMarkdown, pageMarkdown } from '../../server/hover-markdown';

const markdown = new MarkdownIt({ html: true, linkify: true });
const whole = (...items) => ({ items, omitted: 0 });

/** An account that has the text in every place that a file can reach. */
const accountWith = (text) => ({
  signal: { name: text, facts: [text] },
  parts: whole({
    code: text,
    notes: [text],
    tables: [{ headings: ['Kernel', 'Level'], rows: whole([whole(text), whole('0')]) }],
  }),
});

function pageWith(text) {
  const table = { headings: [text], rows: whole([whole(text)]), plainColumns: [0] };
  const sections = [{ title: 'Steps', blocks: [text, { code: text }, table] }];
  return pageMarkdown({ parts: whole({ code: text, notes: [], tables: [], sections }) }, text);
}

const tagsOf = (html) => html.match(/<\/?\w+/g).filter((tag) => !tag.endsWith('code'));

test.each([
  'a | b',
  'a\\|b',
  '*a*_b_',
  '`a',
  'a```b',
  'a\\',
  '<b>a</b>',
  '[a](b)',
  '[x](command:workbench.action.quit)',
  '<script>alert(1)</script>',
  '![a](b)',
  '~~a~~',
  'a&amp;',
  '#',
  '$abc$1',
  'www.example.org',
])('the name %s is shown as it is', (name) => {
  const html = markdown.render(accountMarkdown(accountWith(name)));
  expect(tagsOf(html)).toEqual(tagsOf(markdown.render(accountMarkdown(accountWith('a')))));
  const text = html.replace(/<[^>]*>/g, '');
  expect(text.split(markdown.utils.escapeHtml(name))).toHaveLength(6);

  const page = markdown.render(pageWith(name));
  expect(tagsOf(page)).toEqual(tagsOf(markdown.render(pageWith('a'))));
  expect(page.replace(/<[^>]*>/g, '').split(markdown.utils.escapeHtml(name))).toHaveLength(7);
});

test('long code is cut between words', () => {
  const shown = accountMarkdown(accountWith('signal & '.repeat(100)));
  expect(shown).toMatch(/^\| `(signal & )+(signal )?…` \| `0` \|$/m);
});
