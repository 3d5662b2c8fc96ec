import { chromium } from 'playwright-core';

export function launchBrowser() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM_PATH,
    args: ['--disable-gpu', '--disable-quic', '--disable-component-update'],
  });
}

/** Flags for a VS Code server that only a test will use. */
export const TEST_SERVER_FLAGS = [
  '--without-connection-token',
  '--disable-workspace-trust',
  // As on the desktop, where messages to the extension host are not compressed.
  '--disable-websocket-compression',
];
