import { Command } from "commander";
import { NewKey, Slug } from "../domain/access/people.ts";
import { parse } from "../domain/parse.ts";
import { withPlatform } from "./installation.ts";

export function keyCommand(): Command {
  const create = new Command("create")
    .description("print a new API key, and nothing else")
    .requiredOption("--tenant <slug>", "the workspace; it is made if it is new")
    .requiredOption(
      "--role <role>",
      "admin, manager, adjuster, investigator, auditor, claimant, or one of the workspace's own",
    )
    .option("--name <name>", "how the key appears in timelines", "Command-line key")
    .action(async (options: { tenant: string }) => {
      const { tenant, ...key } = parse(NewKey.extend({ tenant: Slug }), {
        ...options,
        tenant: options.tenant.toLowerCase(),
      });
      const { createKeyForSlug } = await import("../services/access/keys.ts");
      console.log(await withPlatform((platform) => createKeyForSlug(platform, tenant, key)));
    });
  return new Command("key").description("manage API keys").addCommand(create);
}
