import { Command, Option } from "commander";
import { NewKey, Slug } from "../domain/access/people.ts";
import { ROLES } from "../domain/access/roles.ts";
import { parse } from "../domain/parse.ts";
import { withPlatform } from "./installation.ts";

export function keyCommand(): Command {
  const create = new Command("create")
    .description("print a new API key, and nothing else")
    .requiredOption("--tenant <slug>", "the workspace; it is made if it is new")
    .addOption(new Option("--role <role>", "what the key may do").choices(Object.keys(ROLES)).makeOptionMandatory())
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
