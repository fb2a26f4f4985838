import { Command } from "commander";
import { Email, parse } from "../domain/parse.ts";
import { withPlatform } from "./installation.ts";

export function passwordCommand(): Command {
  return new Command("password")
    .description("print a link with which a person chooses a new password")
    .argument("<email>")
    .option("--drop-second-factor", "also take away their authenticator and backup codes")
    .action(async (email: string, { dropSecondFactor = false }) => {
      const { offerResetByEmail } = await import("../services/access/accounts.ts");
      await withPlatform(async (platform) => {
        console.log(platform.site.origin + await offerResetByEmail(platform, parse(Email, email), dropSecondFactor));
      });
    });
}
