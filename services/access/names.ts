import { inArray } from "drizzle-orm";
import { members } from "../../db/schema/access.ts";
import type { Named } from "../../domain/access/people.ts";
import type { Context } from "../context.ts";

/** The names of members, whether or not they still have access. */
export function namesOf({ db }: Context, ids: (string | null)[]): Promise<Named[]> {
  const wanted = [...new Set(ids.filter((id) => id !== null))];
  return db.sql.select({ id: members.id, name: members.name }).from(members).where(inArray(members.id, wanted));
}
