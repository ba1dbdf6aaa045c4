// The same made-up posts every time, for Daybook and for WordPress alike.
import { once } from 'node:events';
import { createWriteStream } from 'node:fs';

const VOCABULARY = 20_000;
const TAGS = 200;
const FIRST = Date.UTC(2016, 0, 1);
const SPAN = Date.UTC(2026, 0, 1) - FIRST;
const SYLLABLES = [...'bdfgklmnprstvz'].flatMap((start) => [...'aeiou'].map((end) => start + end));

export const COMMON_WORD = 'weather';
export const RARE_WORD = 'quincunx';

function generator(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

function spell(rank) {
  const rest = Math.floor(rank / SYLLABLES.length);
  return SYLLABLES[rank % SYLLABLES.length] + (rest > 0 ? spell(rest) : '');
}

const WORDS = Array.from({ length: VOCABULARY }, (_, rank) => spell(rank)).with(10, COMMON_WORD);

/** Low numbers come up most, as by Zipf's law. */
const ranked = (random, count) => Math.floor(count ** random()) - 1;

export function postAt(id, count) {
  const random = generator(id);
  const words = (length) =>
    Array.from({ length }, () => WORDS[ranked(random, VOCABULARY)]).join(' ');
  const paragraph = () =>
    `<p>${words(60)} <em>${words(2)}</em>, ${words(20)}. ` +
    `<a href="https://example.com/${words(1)}">${words(2)}</a> ${words(24)}.</p>`;
  const section = () => [`<h2>${words(4)}</h2>`, paragraph(), paragraph()];
  const parts = [paragraph(), ...section(), ...section(), ...section(), paragraph()];
  if (id % (count / 5) === 0) parts.push(`<p>${RARE_WORD}</p>`);
  const tags = new Set();
  while (tags.size < 3) tags.add(`topic${ranked(random, TAGS)}`);
  const time = FIRST + (SPAN / count) * id;
  const dateOf = (minutes) =>
    new Date(time + minutes * 60_000).toISOString().slice(0, 19).replace('T', ' ');
  const title = `Sample ${id} ${words(4)}`;
  return {
    id,
    title,
    slug: title.toLowerCase().replaceAll(' ', '-'),
    html: parts.join('\n\n'),
    tags: [...tags],
    date: dateOf(0),
    comments: Array.from({ length: 10 }, (_, index) => ({
      id: (id - 1) * 10 + index + 1,
      author: `Reader ${ranked(random, 5000)}`,
      date: dateOf(index + 1),
      text: `${words(25)}, ${words(15)}.`,
    })),
  };
}

const elements = (fields) =>
  Object.entries(fields)
    .map(([name, value]) => `<${name}><![CDATA[${value}]]></${name}>\n`)
    .join('');

function commentXml({ id, author, date, text }) {
  return `<wp:comment>${elements({
    'wp:comment_id': id,
    'wp:comment_author': author,
    'wp:comment_author_email': `reader${id % 5000}@example.com`,
    'wp:comment_date_gmt': date,
    'wp:comment_content': text,
    'wp:comment_approved': 1,
    'wp:comment_parent': 0,
  })}</wp:comment>\n`;
}

function itemXml({ id, title, slug, html, tags, date, comments }) {
  const fields = elements({
    title,
    link: `https://old.example.com/${slug}/`,
    guid: `https://old.example.com/?p=${id}`,
    'content:encoded': html,
    'wp:post_id': id,
    'wp:post_date_gmt': date,
    'wp:post_name': slug,
    'wp:post_type': 'post',
    'wp:status': 'publish',
    'wp:comment_status': 'open',
  });
  const filed = tags.map((tag) => `<category domain="post_tag">${tag}</category>\n`);
  return `<item>\n${fields}${filed.join('')}${comments.map(commentXml).join('')}</item>\n`;
}

export async function writeExport(path, count) {
  const file = createWriteStream(path);
  file.write(`<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:wp="http://wordpress.org/export/1.2/"
  xmlns:content="http://purl.org/rss/1.0/modules/content/">
<channel><title>Sample</title><wp:wxr_version>1.2</wp:wxr_version>\n`);
  for (let id = 1; id <= count; id++) {
    if (!file.write(itemXml(postAt(id, count)))) await once(file, 'drain');
  }
  await once(file.end('</channel></rss>\n'), 'close');
}
