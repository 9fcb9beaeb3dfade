import {ChangeDetectionStrategy, Component} from '@angular/core';
import {RouterLink, RouterLinkActive, RouterOutlet} from '@angular/router';
import {AutoEditSwitch} from './live/auto-edit-switch';
import {PreferencesBar} from './preferences/preferences-bar';
import {ProgressBar} from './ui/progress-bar';

@Component({
  selector: 'app-root',
  imports: [
    AutoEditSwitch,
    PreferencesBar,
    ProgressBar,
    RouterLink,
    RouterLinkActive,
    RouterOutlet,
  ],
  templateUrl: './app.html',
  styleUrl: './app.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class App {}
