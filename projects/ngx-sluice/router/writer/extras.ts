import type {NavigationExtras} from '@angular/router';
import type {UrlChange} from './build-url';

/** How one navigation makes the changes of several groups. */
export function extrasFor(changes: UrlChange[]): NavigationExtras {
  const queryOnly = changes.every(({changed}) => changed.every(({place}) => place === 'query'));
  const extras: NavigationExtras = queryOnly ? {scroll: 'manual'} : {};
  for (const {settings} of changes) Object.assign(extras, settings.navigationExtras);

  // One group's wish to stay out of history must not hide another's change.
  extras.skipLocationChange = changes.every(
    ({settings}) => settings.navigationExtras?.skipLocationChange,
  );
  extras.replaceUrl = changes.every(
    ({settings, changed}) =>
      settings.navigationExtras?.replaceUrl === true ||
      changed.every(({key}) => settings.replaceOn?.includes(key)),
  );
  return extras;
}
