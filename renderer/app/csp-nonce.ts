/** Admits the style sheets that Vuetify and CodeMirror generate to the content security policy. */
export const cspNonce = document.querySelector<HTMLMetaElement>('meta[property=csp-nonce]')?.nonce ?? '';
