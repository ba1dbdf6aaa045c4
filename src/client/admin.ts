import { suggestTags } from './editor/tag-suggestions.js';

document.querySelectorAll<HTMLFormElement>('[data-tag-suggestions]').forEach(suggestTags);
