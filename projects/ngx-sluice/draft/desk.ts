import {DOCUMENT, inject, InjectionToken} from '@angular/core';
import {ɵequals} from 'ngx-sluice/core';
import {ɵHOST} from 'ngx-sluice/query';
import {type Desk, Editing, type Page} from './editing';
import {isSameSubject, leadsTo, type Subject} from './subject';

export const DESK = /* @__PURE__ */ new InjectionToken<Desk>('', {factory: createDesk});

function createDesk(): Desk {
  const host = inject(ɵHOST);
  const window = host.isServer ? undefined : (inject(DOCUMENT).defaultView ?? undefined);
  const departed = new Set<Editing>();
  host.cleared.subscribe(() => {
    for (const editing of [...departed]) editing.abort();
  });
  return {host, window, departed};
}

/**
 * The editing of a record for a page that comes to it. If an earlier page is still saving that
 * record, its work goes on: starting from the kept copy would send its new rows a second time.
 */
export function openEditing(desk: Desk, page: Page, subject: Subject): Editing {
  const saving = [...desk.departed].find(
    each => isAbout(each, subject) && ɵequals(each.options.blank, page.options.blank),
  );
  if (saving && subject.kind === 'existing') return saving;

  const editing = new Editing(desk, page, subject);
  // A new record that is being created is not this page's new record.
  if (!saving) editing.restore(page);
  return editing;
}

function isAbout(editing: Editing, subject: Subject): boolean {
  if (isSameSubject(editing.subject, subject)) return true;
  const {kind, origin} = editing.subject;
  const created = kind === 'new' ? editing.sheet.now.record : undefined;
  return !!created && origin === subject.origin && leadsTo(subject, created);
}
