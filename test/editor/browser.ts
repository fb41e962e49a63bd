import type { LaunchOptions } from 'playwright-core';
import { findProgram } from './code-server';

/** A Chromium that can reach nothing but loopback. */
export function browserOptions(): LaunchOptions {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  return {
    executablePath: process.env.COKERNEL_CHROMIUM ?? findProgram(names, 'COKERNEL_CHROMIUM'),
    args: [
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      '--disable-quic',
      '--disable-gpu',
    ],
  };
}
