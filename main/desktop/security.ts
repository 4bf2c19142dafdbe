import { app, protocol, type Session } from 'electron';
import { WINDOW_URL } from './gateway';

export const SCHEME = new URL(WINDOW_URL).protocol.slice(0, -1);

export const ISOLATED = { sandbox: true, contextIsolation: true, nodeIntegration: false } as const;

/** Keeps every page on the document that it was given. Call it before Electron is ready. */
export function confinePages(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.on('will-frame-navigate', (event) => {
      const reloads = event.isMainFrame && event.url === contents.getURL();
      if (!reloads) event.preventDefault();
    });
  });
}

/** Gives a session its pages, and nothing else: no network, no files, and no permission but to copy. */
export function confineSession(session: Session, serve: (pathname: string) => Promise<Response>): void {
  session.protocol.handle(SCHEME, ({ url }) => serve(new URL(url).pathname));
  session.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !url.startsWith(WINDOW_URL) && !/^(data|blob|devtools):/.test(url) }),
  );
  const allows = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.setPermissionCheckHandler((_, permission) => allows(permission));
  session.setPermissionRequestHandler((_, permission, decide) => decide(allows(permission)));
  // On Linux the spelling checker would fetch its dictionaries.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
}
