import { suggestTags } from './admin/tag-suggestions.js';
import { selectAll } from './admin/selection.js';

document.querySelectorAll<HTMLElement>('[data-suggestions]').forEach(suggestTags);
document.querySelectorAll<HTMLInputElement>('[data-select-all]').forEach(selectAll);
