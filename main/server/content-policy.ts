/** Stands in the built page wherever the nonce of one response belongs. */
export const NONCE_PLACEHOLDER = '__CSP_NONCE__';

/** The window's policy in both hosts. The nonce admits the styles that Vuetify and CodeMirror generate. */
export const contentPolicy = (nonce: string): string =>
  [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self' data: blob:",
    "font-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
