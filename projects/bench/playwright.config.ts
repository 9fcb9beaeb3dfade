import {defineConfig} from '@playwright/test';
import base from '../../playwright.config';

export default defineConfig({...base, projects: [{name: 'bench'}], testMatch: 'cache-hit.ts'});
