import type {EnvironmentProviders} from '@angular/core';
import {provideSluiceDevtools} from 'ngx-sluice/devtools';

export const devtools: EnvironmentProviders[] = [provideSluiceDevtools({name: 'Sluice Supply'})];
