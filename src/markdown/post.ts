import Slugger from 'github-slugger';
import type { MarkedExtension } from 'marked';
import footnotes from 'marked-footnote';
import { escapeHtml, truncate } from '../text.js';
import { createParser } from './parser.js';
import { plainText, type Omit } from './plain-text.js';
import type { RenderedPost } from './renderer.js';
import { sanitizePost } from './sanitize.js';

/** Ids that the page around a post uses. */
const RESERVED_ID = /^(main|comments|respond|c\d+|field-.*|footnote-.*)$/;

const isAside: Omit = (tag, attributes) =>
  /^(h\d|pre|table|figure|details|audio|video|rt)$/.test(tag) ||
  'data-footnote-ref' in attributes ||
  attributes.class === 'footnotes';

export function renderPost(markdown: string): RenderedPost {
  const parser = createParser().use(footnotes({ backRefLabel: '↩' }), headingAnchors());
  const html = sanitizePost(parser.parse(markdown, { async: false }));
  const prose = opening(html);
  return {
    html,
    excerpt: prose && `<p>${escapeHtml(truncate(prose, 280))}</p>`,
    description: truncate(prose, 160),
  };
}

/** The first paragraphs that say enough, or whatever words there are. */
function opening(html: string): string {
  const start = html.slice(0, 20_000);
  for (const { index } of start.matchAll(/<\/p>/g)) {
    const text = plainText(start.slice(0, index), isAside);
    if (text.length >= 100) return text;
  }
  return plainText(html, isAside) || plainText(html);
}

function headingAnchors(): MarkedExtension {
  const slugger = new Slugger();
  return {
    renderer: {
      heading({ tokens, depth }) {
        const inner = this.parser.parseInline(tokens);
        const slug = slugger.slug(plainText(inner, isAside));
        const id = !slug || RESERVED_ID.test(slug) ? slugger.slug(`section ${slug}`.trim()) : slug;
        return `<h${depth} id="${id}">${inner}</h${depth}>\n`;
      },
    },
  };
}
