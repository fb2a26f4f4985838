import { Command } from "commander";
import { Email, parse } from "../domain/parse.ts";
import { addressOf, withPlatform } from "./installation.ts";

export function passwordCommand(): Command {
  return new Command("password")
    .description("print a link with which a person chooses a new password")
    .argument("<email>")
    .action(async (email: string) => {
      const { offerResetByEmail } = await import("../services/access/accounts.ts");
      await withPlatform(async (platform, config) => {
        console.log(addressOf(config) + await offerResetByEmail(platform, parse(Email, email)));
      });
    });
}
