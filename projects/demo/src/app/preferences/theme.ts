import {cookieValue, localStoragePart, plainText} from 'ngx-sluice/storage';
import * as z from 'zod/mini';

export const THEMES = ['system', 'light', 'dark'] as const;

const ONE_YEAR = 365 * 24 * 60 * 60;
const schema = z.enum(THEMES);

export type Theme = z.infer<typeof schema>;

/** A cookie, so that the server knows the theme too. Only visitors who choose one get it. */
export const themeCookie = cookieValue<Theme | undefined>('theme', {
  schema,
  serializer: plainText,
  writeDefaults: false,
  maxAge: ONE_YEAR,
});

/** Moves the theme that an earlier release kept in local storage to the cookie, unless that has one. */
export function takeOverStoredTheme(): void {
  const earlier = localStoragePart<Theme | undefined>('theme', {schema, onError: () => undefined});
  const theme = earlier.get();
  if (!theme) return;
  try {
    if (!themeCookie.get()) themeCookie.set(theme);
    earlier.remove();
  } catch {
    // The browser refuses cookies, so the theme stays where it is for a later visit.
  }
}
