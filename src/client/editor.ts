import { Autosaver } from './editor/autosave.js';
import { Desk } from './editor/desk.js';
import { addImageTools } from './editor/images.js';
import { addLivePreview } from './editor/live-preview.js';
import { offerUnsavedText } from './editor/offers.js';
import { addQuickSave } from './editor/quick-save.js';
import { createTextEditor } from './editor/text-editor.js';

const desk = new Desk();
const view = createTextEditor(desk);
const autosaver = new Autosaver(desk);
addLivePreview(desk, view);
addImageTools(desk, view);
addQuickSave(desk, autosaver);
void offerUnsavedText(desk).finally(() => autosaver.start());
