/** Who may use the server: a client that names it as loopback, holds its token, and is not another site's page. */
import { timingSafeEqual } from 'node:crypto';
import type { Context, MiddlewareHandler } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import { HTTPException } from 'hono/http-exception';

/** Any port, because an SSH tunnel may put the server on another. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

/** The Host check defeats DNS rebinding; the others keep out pages of other origins, on other ports too. */
export const sameOriginOnly: MiddlewareHandler = async ({ req }, next) => {
  const host = req.header('Host') ?? '';
  if (!LOOPBACK_HOST.test(host)) {
    throw new HTTPException(403, { message: 'VMO Lab answers only to 127.0.0.1 and localhost.' });
  }
  const origin = req.header('Origin');
  const foreignOrigin = origin !== undefined && origin !== `http://${host}`;
  const foreignSite = ['cross-site', 'same-site'].includes(req.header('Sec-Fetch-Site') ?? '');
  // A link from elsewhere may open the window, and nothing else.
  if (foreignOrigin || (foreignSite && req.path !== '/')) {
    throw new HTTPException(403, { message: 'VMO Lab answers only to its own window.' });
  }
  await next();
};

/** Cookies ignore ports, so two labs would otherwise overwrite each other's. */
const cookieName = ({ req }: Context): string => `vmolab-${new URL(req.url).port}`;

export function tokenRequired(token: string): MiddlewareHandler {
  const expected = Buffer.from(token);
  const isToken = (offered = ''): boolean => {
    const bytes = Buffer.from(offered);
    return bytes.length === expected.length && timingSafeEqual(bytes, expected);
  };
  return async (context, next) => {
    const { req } = context;
    if (req.path === '/' && isToken(req.query('token'))) {
      setCookie(context, cookieName(context), token, { httpOnly: true, sameSite: 'Lax' });
      // Takes the token out of the address bar.
      return context.redirect('/', 303);
    }
    const bearer = /^Bearer (.+)$/i.exec(req.header('Authorization') ?? '')?.[1];
    if (!isToken(bearer ?? getCookie(context, cookieName(context)))) {
      throw new HTTPException(401, {
        message: 'Open the address that "vmolab serve" printed: its token changes at every start.',
      });
    }
    await next();
  };
}
