import { page } from "../_page.ts";

export const GET = page("rules.read", (c) => c.redirect("/admin/rules/routing"));
