import {Injectable} from '@angular/core';
import {NativeDateAdapter} from '@angular/material/core';

const MONTH_DAY_YEAR = /^\s*(\d\d?)\/(\d\d?)\/([1-9]\d{3})\s*$/;

/**
 * Reads only a finished `4/1/2026`. Material's own adapter uses `Date.parse`, which takes the first
 * keystroke, `4`, for April 2001.
 */
@Injectable()
export class FullDateAdapter extends NativeDateAdapter {
  override parse(text: string): Date | null {
    if (!text.trim()) return null;
    const [, month, day, year] = (MONTH_DAY_YEAR.exec(text) ?? []).map(Number);
    const date = new Date(year, month - 1, day);
    // `Date` would take 2/30 for a day in March.
    return date.getMonth() === month - 1 ? date : this.invalid();
  }
}
