import {HashLocationStrategy, LocationStrategy} from '@angular/common';
import {bootstrapApplication} from '@angular/platform-browser';
import {App} from './app/app';
import {appConfig} from './app/app.config';

// A server never sees the hash, so this build renders in the browser alone.
bootstrapApplication(App, {
  providers: [appConfig.providers, {provide: LocationStrategy, useClass: HashLocationStrategy}],
}).catch(console.error);
