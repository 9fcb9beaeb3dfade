import {type ApplicationRef, mergeApplicationConfig} from '@angular/core';
import {bootstrapApplication, type BootstrapContext} from '@angular/platform-browser';
import {provideServerRendering, RenderMode, withRoutes} from '@angular/ssr';
import {App} from './app/app';
import {hydratedConfig} from './app/app.config';

const config = mergeApplicationConfig(hydratedConfig, {
  providers: [provideServerRendering(withRoutes([{path: '**', renderMode: RenderMode.Server}]))],
});

export default (context: BootstrapContext): Promise<ApplicationRef> =>
  bootstrapApplication(App, config, context);
