import { z } from 'zod';
import { characterCount, collapseSpaces, foldCase } from '../../text.js';
import { reject, type Field } from '../forms/field.js';

const MAX_LENGTH = 128;
const MAX_TAGS = 100;

/** The joiners are part of the spelling in Persian and several Indian scripts. */
const FORBIDDEN = /[^\p{L}\p{M}\p{N}\p{Pc}\p{Join_Control} .+#&'-]/u;

/** Distinct names in the order typed. Phones type the apostrophe curly. */
export function splitTags(typed: string): string[] {
  const names = new Map<string, string>();
  for (const part of typed
    .normalize('NFC')
    .replaceAll('’', "'")
    .split(/[,，、]/)) {
    const name = collapseSpaces(part);
    if (name && !names.has(foldCase(name))) names.set(foldCase(name), name);
  }
  return [...names.values()];
}

export const tagsField: Field<string[]> = {
  label: 'post.tags',
  hint: 'post.tags.hint',
  control: 'text',
  required: false,
  attributes: { autocomplete: 'off', autocapitalize: 'none' },
  format: (names) => names.join(', '),
  schema: z.string().transform((typed, context) => {
    const names = splitTags(typed);
    if (names.length > MAX_TAGS) return reject(context, 'invalid.tagCount', { max: MAX_TAGS });
    for (const tag of names) {
      if (characterCount(tag) > MAX_LENGTH) {
        return reject(context, 'invalid.tagLength', { max: MAX_LENGTH });
      }
      const character = FORBIDDEN.exec(tag)?.[0];
      if (character) return reject(context, 'invalid.tagCharacter', { tag, character });
      // Browsers read these as folders, so the tag's page could not be reached.
      if (tag === '.' || tag === '..') return reject(context, 'invalid.tagDots');
    }
    return names;
  }),
};
