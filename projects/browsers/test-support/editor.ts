import {expect} from '@playwright/test';
import type {Tab} from './browser';

/** The demo's edit drawer, in one tab. */
export class Editor {
  private constructor(readonly tab: Tab) {}

  static async in(tab: Tab) {
    const editor = new Editor(tab);
    await editor.#ready();
    return editor;
  }

  async reload() {
    await this.tab.evaluate(() => {
      document.body.dataset.leaving = '';
      setTimeout(() => location.reload());
    });
    await this.#ready();
  }

  /** Focuses a field, and selects a part of its text or else all of it. */
  async select(label: string, ...range: [start: number, end: number] | []) {
    await this.tab.bringToFront();
    await this.tab.evaluate(
      (label, range) => {
        const labels = [...document.querySelectorAll<HTMLLabelElement>('dialog label')];
        const field = labels.find(each => each.textContent.trim() === label)?.control;
        if (!(field instanceof HTMLInputElement)) throw new Error(`There is no field ${label}.`);
        field.focus();
        if (range.length) field.setSelectionRange(...range);
        else field.select();
      },
      label,
      range,
    );
  }

  async fill(label: string, text: string) {
    await this.select(label);
    await this.tab.type(text);
  }

  click(name: string) {
    return this.tab.evaluate(name => {
      const buttons = [...document.querySelectorAll<HTMLElement>('dialog button')];
      const button = buttons.find(each => each.textContent.trim() === name);
      if (!button) throw new Error(`There is no button ${name}.`);
      button.click();
    }, name);
  }

  /** The fields' texts, by label. */
  values() {
    return this.tab.evaluate(() =>
      Object.fromEntries(
        Array.from(document.querySelectorAll<HTMLLabelElement>('dialog label'), label => [
          label.textContent.trim(),
          (label.control as HTMLInputElement).value,
        ]),
      ),
    );
  }

  conflicts() {
    return this.tab.evaluate(() =>
      Array.from(document.querySelectorAll('[aria-label=Conflict]'), each => each.textContent),
    );
  }

  /** The header's switch is enabled once the tab hears the server's events. */
  async #ready() {
    const isReady = () =>
      !document.querySelector('[data-leaving]') &&
      !!document.querySelector('dialog[open] form') &&
      !!document.querySelector('app-auto-edit-switch :enabled');
    await expect(async () => expect(await this.tab.evaluate(isReady)).toBe(true)).toPass();
  }
}
