import type { Context as HonoContext } from "hono";
import type { Seat } from "../services/access/actors.ts";
import type { Session } from "../services/access/identity.ts";
import type { Context, Platform } from "../services/context.ts";
import type { Dress } from "./_brand.ts";

/** What the HTTP app is built from. */
export interface Host {
  platform: Platform;
  publicUrl?: string;
  metricsToken?: string;
  /** Aborts when the server begins to shut down. */
  stopping: AbortSignal;
  /** Set once there is an HTTPS listener for phones: its addresses, and the certificate that they must trust. */
  phones?: { origins: string[]; authority: string; fingerprint: string };
}

export interface Env {
  Bindings: { remoteAddr?: Deno.NetAddr };
  Variables: {
    host: Host;
    /** Set once the caller is known. */
    ctx: Context;
    /** The bundled stylesheet and script. Set only where there are pages. */
    assets: { style: string; script: string };
    /** The signed-in person, and every workspace that they may enter. */
    person?: Session & { seats: Seat[] };
    dress?: Dress;
  };
}

export type Exchange = HonoContext<Env>;

/** A path as a link that can be sent to someone. */
export function absoluteUrl(c: Exchange, path: string): string {
  return new URL(path, c.var.host.publicUrl ?? c.req.url).href;
}

/** The caller's network address, for limits on attempts. */
export function clientOf(c: Exchange): string {
  return c.env?.remoteAddr?.hostname ?? "unknown";
}
