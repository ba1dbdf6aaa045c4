import { addModerationKeys } from './admin/moderation-keys.js';
import { selectAll } from './admin/selection.js';
import { suggestTags } from './admin/tag-suggestions.js';
import { keepDraft } from './forms/draft.js';

document.querySelectorAll<HTMLElement>('[data-suggestions]').forEach(suggestTags);
document.querySelectorAll<HTMLInputElement>('[data-select-all]').forEach(selectAll);
document.querySelectorAll<HTMLFormElement>('[data-keep]').forEach(keepDraft);
if (document.querySelector('.moderated, .undo')) addModerationKeys();
