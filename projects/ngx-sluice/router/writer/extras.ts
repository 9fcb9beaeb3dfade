import type {NavigationExtras} from '@angular/router';
import {Place} from '../values/field';
import type {UrlChange} from './url-change';

/** Angular has `focusReset` since 22.3. Earlier versions ignore it. */
type Extras = NavigationExtras & {focusReset?: 'manual' | 'after-transition'};

/**
 * How one navigation makes the changes of several groups.
 * @param opened The extras that the page was opened with. Its state and its address are kept.
 * @param pathDiffers Whether the address bar shows another path than the router has.
 */
export function extrasFor(
  changes: UrlChange[],
  opened: NavigationExtras,
  pathDiffers: boolean,
): NavigationExtras {
  const queryOnly = changes.every(({changed}) => changed.every(({place}) => place === Place.QUERY));
  const extras: Extras = {
    scroll: queryOnly ? 'manual' : undefined,
    focusReset: 'manual',
    browserUrl: opened.browserUrl,
    state: opened.state,
  };

  for (const {settings} of changes) {
    const own = settings.navigationExtras;
    Object.assign(extras, own, {
      state: own?.state ? {...extras.state, ...own.state} : extras.state,
    });
  }

  const isHidden = opened.skipLocationChange && pathDiffers;
  // One group's wish to stay out of history must not hide another's change.
  extras.skipLocationChange = changes.length
    ? changes.every(({settings}) => settings.navigationExtras?.skipLocationChange ?? isHidden)
    : isHidden;
  extras.replaceUrl = changes.some(({restores}) => restores) || changes.every(replacesEntry);
  return extras;
}

function replacesEntry({settings, changed}: UrlChange): boolean {
  return (
    !!settings.navigationExtras?.replaceUrl ||
    changed.every(({stateKey}) => settings.replaceOn?.includes(stateKey))
  );
}
