import { provideChromium } from './setup/chromium.mjs';
import { provideServer } from './setup/vscode-server.mjs';

// Fetches what the tests in a real VS Code need, unless it is there.

provideServer();
await provideChromium();
