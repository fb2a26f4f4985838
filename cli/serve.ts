import { Command } from "commander";
import { type Config, readConfig } from "../config.ts";
import type { App } from "../main.ts";
import { addressOf } from "./installation.ts";

const DRAIN_MS = 10_000;

function listen(app: App, { host, port }: Config): Deno.HttpServer<Deno.NetAddr> {
  try {
    return Deno.serve(
      { hostname: host, port, onListen() {} },
      (request, { remoteAddr }) => app.http.fetch(request, { remoteAddr }),
    );
  } catch (error) {
    if (!(error instanceof Deno.errors.AddrInUse)) throw error;
    throw new Error(`Port ${port} is in use. Stop what is using it, or set PORT to another.`);
  }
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
  try {
    const server = listen(app, config);
    const address = addressOf({ ...config, port: server.addr.port });
    const setupPath = await offerSetup(app.platform);
    app.startJobs();
    console.log(`ClaimFlow is running at ${address}`);
    if (setupPath) console.log(`\nOpen this one-time link to set it up:\n\n  ${address}${setupPath}\n`);

    await stopSignal();
    app.stop();
    await Promise.race([server.shutdown(), new Promise((resolve) => setTimeout(resolve, DRAIN_MS))]);
  } finally {
    await app.close();
  }
  Deno.exit(0);
}

export function serveCommand(): Command {
  return new Command("serve")
    .description("serve the app and the API; set HOST, PORT and CLAIMFLOW_DATA to change where")
    .action(serve);
}
