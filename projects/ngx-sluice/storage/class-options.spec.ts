import {cookieValue, localStoragePart} from 'ngx-sluice/storage';
import {clearBrowserStores} from '../test-support/storage';

afterEach(clearBrowserStores);

it('options that are an instance of a class are `this` in their methods', () => {
  class Options {
    readonly #suffix = '!';
    readonly version = 1;
    readonly codes: string[] = [];
    migrate(old: unknown) {
      return String(old) + this.#suffix;
    }
    onError({code}: {code: string}) {
      this.codes.push(code);
    }
  }
  const options = new Options();
  const part = localStoragePart('k', options);
  localStorage.setItem('k', '"old"');
  expect(part.get()).toBe('old!');
  localStorage.setItem('k', '{');
  expect([part.get(), options.codes]).toEqual([undefined, ['storage-corrupt']]);
});

it('a cookie is removed from the path that a getter gives', () => {
  class Options {
    readonly #folder = 'shop';
    get path() {
      return `/${this.#folder}`;
    }
  }
  const write = jest.spyOn(document, 'cookie', 'set');
  cookieValue('k', new Options()).remove();
  expect(write.mock.calls).toEqual([[expect.stringMatching(/Max-Age=0.*Path=\/shop/)]]);
  write.mockRestore();
});
