import 'zone.js';
import {
  type ApplicationRef,
  Component,
  inject,
  Injectable,
  NgZone,
  provideZoneChangeDetection,
} from '@angular/core';
import {bootstrapApplication} from '@angular/platform-browser';
import {asyncSignalGroup, NgStore, provideNgStore, signalState} from 'ngx-sluice';

/** Answers from outside the zone, so that only the group can hold stability and refresh the view. */
const fetchPage = (page: number) =>
  Zone.root.run<Promise<string>>(
    () => new Promise<string>(resolve => setTimeout(resolve, 20, `page ${page}`)),
  );

@Injectable()
class PageStore extends NgStore {
  readonly page = signalState(1);
  readonly text = asyncSignalGroup<number, string>(group => {
    group.useTask(fetchPage).launch.receive(this.page);
  });
}

@Component({
  selector: 'app-root',
  template: `
    <button (click)="store.page.set(2)">Next</button>
    <p>{{ store.text.state().inProgress ? 'loading' : store.text.value() }}</p>
  `,
  providers: [provideNgStore(PageStore)],
})
class App {
  readonly store = inject(PageStore);
}

describe('under zone.js', () => {
  let application: ApplicationRef;
  const text = () => document.querySelector('p')?.textContent;

  // Angular announces development mode for each application.
  beforeAll(() => jest.spyOn(console, 'log').mockImplementation());
  beforeEach(async () => {
    document.body.innerHTML = '<app-root></app-root>';
    application = await bootstrapApplication(App, {providers: [provideZoneChangeDetection()]});
  });
  afterEach(() => application.destroy());

  it('shows the first answer once the application is stable', async () => {
    expect(application.injector.get(NgZone).run(() => NgZone.isInAngularZone())).toBe(true);
    expect(text()).toBe('loading');
    await application.whenStable();
    expect(text()).toBe('page 1');
  });

  it('follows a click', async () => {
    await application.whenStable();
    document.querySelector('button')?.click();
    expect(text()).toBe('loading');
    await application.whenStable();
    expect(text()).toBe('page 2');
  });

  it('follows a launch from outside the zone', async () => {
    await application.whenStable();
    const {store} = application.components[0].instance as App;
    Zone.root.run(() => store.text.launch.emit(3));
    await application.whenStable();
    expect(text()).toBe('page 3');
  });
});
