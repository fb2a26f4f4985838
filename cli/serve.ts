import { Command } from "commander";
import { addressOf, type Config, readConfig } from "../config.ts";
import type { App } from "../main.ts";
import type { Mailbox } from "../workers/mailbox.ts";

type Server = Deno.HttpServer<Deno.NetAddr>;

const DRAIN_MS = 10_000;

function listen(
  app: App,
  options: { hostname: string; port: number; cert?: string; key?: string },
  setting: string,
): Server {
  try {
    return Deno.serve(
      { ...options, onListen() {} },
      (request, { remoteAddr }) => app.http.fetch(request, { remoteAddr }),
    );
  } catch (error) {
    if (!(error instanceof Deno.errors.AddrInUse)) throw error;
    throw new Error(`Port ${options.port} is in use. Stop what is using it, or set ${setting} to another.`);
  }
}

/** A second listener, over HTTPS: a phone's browser gives its camera only to a secure origin. */
async function listenForPhones(app: App, { host, port }: NonNullable<Config["phones"]>): Promise<Server> {
  const { isLocalAddress, issuePhoneCertificates } = await import("../services/access/phone-certificates.ts");
  const own = Deno.networkInterfaces().map(({ address }) => address).filter((address) => !address.startsWith("127."));
  const addresses = (host === "0.0.0.0" ? own : [host]).filter(isLocalAddress);
  if (addresses.length === 0) {
    throw new Error(
      "This machine has no address on a private network for phones. On a public one, use a proxy and CLAIMFLOW_URL.",
    );
  }
  const { cert, key, ...trust } = await issuePhoneCertificates(app.platform.vault, addresses, app.platform.now());
  const server = listen(app, { hostname: host, port, cert, key }, "CLAIMFLOW_PHONE_PORT");
  app.host.phones = { ...trust, origins: addresses.map((address) => `https://${address}:${server.addr.port}`) };
  return server;
}

function stopSignal(): Promise<void> {
  const signals: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM", "SIGHUP"];
  return new Promise((resolve) => signals.forEach((signal) => Deno.addSignalListener(signal, resolve)));
}

async function serve(): Promise<void> {
  const config = readConfig(Deno.env.toObject());
  const [{ openApp }, { addPages }, { offerSetup }] = await Promise.all([
    import("../main.ts"),
    import("../routes/_pages.ts"),
    import("../services/access/setup.ts"),
  ]);
  const app = await openApp(config, { pages: addPages });
  const servers: Server[] = [];
  let mailbox: Mailbox | undefined;
  try {
    const main = listen(app, { hostname: config.host, port: config.port }, "PORT");
    servers.push(main);
    if (config.phones) servers.push(await listenForPhones(app, config.phones));
    const address = addressOf({ ...config, port: main.addr.port });
    app.platform.site.origin = address;
    if (config.mailbox) {
      mailbox = await (await import("../workers/mailbox.ts")).openMailbox(app.platform, config.mailbox);
    }
    const [setupPath, stopped] = [await offerSetup(app.platform), stopSignal()];
    app.startJobs();
    console.log(`ClaimFlow is running at ${address}`);
    if (app.host.phones) {
      console.log(`Phones reach it at ${app.host.phones.origins.join(" or ")}; see ${address}/phone`);
    }
    if (mailbox) console.log(`It takes mail for @${config.mailbox?.domain} on port ${mailbox.port}`);
    if (setupPath) console.log(`\nOpen this one-time link to set it up:\n\n  ${address}${setupPath}\n`);
    await stopped;
  } finally {
    app.stop();
    const drained = Promise.all([...servers.map((server) => server.shutdown()), mailbox?.close()]);
    await Promise.race([drained, new Promise((resolve) => setTimeout(resolve, DRAIN_MS).unref())]);
    await app.close();
  }
  Deno.exit(0);
}

export function serveCommand(): Command {
  return new Command("serve")
    .description("serve the app and the API; set HOST, PORT and CLAIMFLOW_DATA to change where")
    .action(serve);
}
