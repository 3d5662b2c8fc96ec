import { InputError } from '../../core';

/** A base URL in the one spelling under which it is stored, and its key with it. */
export function normaliseBaseUrl(text: string): string {
  const url = URL.canParse(text.trim()) ? new URL(text.trim()) : undefined;
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw new InputError('The base URL must start with http:// or https://.');
  }
  if (url.username || url.password || url.search) {
    throw new InputError(
      'The base URL is saved with each run, so it cannot hold a password or a query. Give the key separately.',
    );
  }
  // People paste the address of the route as often as that of the server.
  return url.origin + url.pathname.replace(/\/*(?:(?:\/chat)?\/completions|\/messages)?\/*$/, '');
}

/** Servers quote a rejected key in their error, and errors are shown and saved. */
export function withoutKey(text: string, apiKey: string | undefined): string {
  return apiKey ? text.replaceAll(apiKey, '[key]') : text;
}
