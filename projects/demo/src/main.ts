import {bootstrapApplication} from '@angular/platform-browser';
import {App} from './app/app';
import {hydratedConfig} from './app/app.config';

bootstrapApplication(App, hydratedConfig).catch(console.error);
