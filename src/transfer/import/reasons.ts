import { errorMessage } from '../../failure.js';
import { createTranslator } from '../../i18n/translator.js';
import { Refusal } from '../../models/forms/refusal.js';

/** An error as one sentence of the report. */
export function reasonFor(error: unknown): string {
  const [refusal] = error instanceof Refusal ? Object.values(error.errors) : [];
  if (refusal) return createTranslator()(refusal.key, refusal.params);
  return errorMessage(error)
    .split('\n', 1)
    .join('')
    .replace(/[.:]?$/, '.');
}
