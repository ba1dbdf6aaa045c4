import type { Visit } from '../../http/visit.js';
import { textOf, type Input } from '../../models/forms/form.js';
import { postForm } from '../../models/posts/form.js';
import type { Texts } from '../../models/posts/revisions.js';

/** What a request holds of the post form's fields, valid or not. */
export function typedTextsOf(body: Input): Texts {
  const texts: Texts = {};
  for (const [name, field] of postForm.entries.filter(([name]) => name in body)) {
    const text = textOf(body[name], field);
    if (typeof text === 'string') texts[name] = text.replace(/\r\n?/g, '\n');
  }
  return texts;
}

/** A post as one text, in which a change to any of its words shows. */
export function comparable({ t }: Visit, texts: Texts): string {
  const names = ['title', 'summary', 'tags', 'categories', 'slug', 'cover'] as const;
  const lines = names
    .filter((name) => texts[name])
    .map((name) => `${t(postForm.fields[name].label)}: ${texts[name] ?? ''}`);
  return [...lines, '', texts.content ?? ''].join('\n');
}
