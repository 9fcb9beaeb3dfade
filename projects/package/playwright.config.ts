import {defineConfig} from '@playwright/test';
import base from '../../playwright.config';

// Each test installs a whole Angular application.
export default defineConfig({...base, projects: [{name: 'package'}], timeout: 20 * 60_000});
