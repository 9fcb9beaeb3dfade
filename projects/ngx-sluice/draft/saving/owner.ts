import type {ɵHost} from 'ngx-sluice/query';
import type {FormAdapter} from '../attached-forms';
import type {Options} from '../options';
import type {Subject} from '../subject';
import type {Fields} from '../values/fields';
import type {Sheet} from '../values/sheet';
import type {Failure} from './failure';
import type {Sender} from './sender';

/** What a saver needs from the editing that it serves. The page behind these may change. */
export interface SaverOwner {
  readonly host: ɵHost;
  readonly sheet: Sheet;
  readonly failure: Failure;
  readonly options: Options;
  readonly sender: Sender;
  readonly subject: Subject;
  readonly forms: FormAdapter;
  /** Whether there is a record to save to, or the draft is a new one. */
  readonly isReady: boolean;
  /** Shows a failure, or reports it if the page has gone. */
  failed(error: unknown, sent: Fields): void;
  /** A save has merged a record with conflicts, which now wait for the user. */
  conflicted(error: unknown): void;
  /** A save has ended without a request, for the form's validity or for conflicts. */
  heldBack(): void;
  /** A new record has been saved for the first time. */
  created(record: Fields): void;
  /** No save is running or waiting any more. */
  rested(): void;
}
