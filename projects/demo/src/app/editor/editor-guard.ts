import type {CanDeactivateFn} from '@angular/router';
import {confirmUnsaved} from 'ngx-sluice/router';
import type {EditorDrawer} from './editor-drawer';

const confirm = confirmUnsaved();

/** Asks before unsaved changes are left. A new product that moves to its own URL leaves nothing. */
export const confirmLeavingEditor: CanDeactivateFn<EditorDrawer> = (editor, route, state, next) => {
  const nextId = next.root.children.find(({outlet}) => outlet === 'drawer')?.paramMap.get('id');
  const isSameProduct = Number(nextId) === editor.store.draft.base()?.id;
  return isSameProduct || confirm(editor, route, state, next);
};
