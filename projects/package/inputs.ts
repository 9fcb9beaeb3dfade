import {expect, type Page} from '@playwright/test';
import type {Application} from './application';
import {fixture} from './commands';

const MAIN = `
import {bootstrapApplication} from '@angular/platform-browser';
import {provideRouter, withExperimentalPlatformNavigation} from '@angular/router';
import {App} from './app/app';

void bootstrapApplication(App, {providers: [provideRouter([], FEATURES)]});
`;

/** Replaces the root component. Angular 21 always resets the focus with platform navigation. */
export function addInputs(app: Application): void {
  const features = app.major === '21' ? '' : 'withExperimentalPlatformNavigation()';
  app.write('src/app/app.ts', fixture('inputs.ts'));
  app.write('src/main.ts', MAIN.replace('FEATURES', features));
}

/** It needs a time zone east of UTC, where a local day starts on the day before in UTC. */
export async function tryInputs(page: Page, origin: string): Promise<void> {
  const day = page.getByLabel('Day');
  await page.goto(`${origin}/?day=2026-06-01`);
  await expect(day).toHaveValue('2026-06-01');
  await day.fill('2026-07-02');
  await expect(page).toHaveURL(`${origin}/?day=2026-07-02`);

  // The keys go wherever the focus is after each write.
  await page.getByLabel('Search').click();
  for (const text of ['a', 'ab', 'abc']) {
    await page.keyboard.press(text.slice(-1));
    await expect(page).toHaveURL(`${origin}/?day=2026-07-02&text=${text}`);
    await page.evaluate('navigation.transition?.finished');
  }
  await page.goBack();
  await expect(page.getByLabel('Search')).toHaveValue('ab');
}
