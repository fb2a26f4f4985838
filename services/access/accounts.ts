import { and, eq } from "drizzle-orm";
import { isConflict, type Statement } from "../../db/database.ts";
import { newId } from "../../db/ids.ts";
import { accounts, secondFactors, sessions, users } from "../../db/schema/identity.ts";
import type { NewAccount } from "../../domain/access/people.ts";
import { Problem } from "../../domain/problems.ts";
import type { Platform } from "../context.ts";
import { followLink, listLinks, mintLink, spendLink } from "./links.ts";

export interface User {
  id: string;
  name: string;
  email: string;
}

const USER = { id: users.id, name: users.name, email: users.email };

export async function findUser({ db }: Platform, by: { id: string } | { email: string }): Promise<User | undefined> {
  return await db.sql.select(USER).from(users).where("id" in by ? eq(users.id, by.id) : eq(users.email, by.email))
    .get();
}

/** A person's account as statements, so that it is made in the same commit as their membership. */
export async function draftAccount(platform: Platform, { name, email, password }: NewAccount): Promise<{
  user: User;
  statements: Statement[];
}> {
  const [user, now] = [{ id: newId("usr"), name, email }, platform.now()];
  const insert = platform.db.sql.insert(users).values({ ...user, createdAt: now, updatedAt: now });
  return { user, statements: [insert, ...await draftPassword(platform, user.id, password)] };
}

/** In a list, because a statement that is awaited runs. */
async function draftPassword({ db, identity, now }: Platform, userId: string, password: string): Promise<Statement[]> {
  const credential = {
    id: newId("acc"),
    userId,
    accountId: userId,
    providerId: "credential",
    createdAt: now(),
    updatedAt: now(),
  };
  return [db.sql.insert(accounts).values({ ...credential, password: await identity.hashPassword(password) })];
}

/** A link with which one person chooses a new password. It replaces any that they had. */
export async function draftReset(
  platform: Platform,
  userId: string,
): Promise<{ path: string; statements: Statement[] }> {
  const older = (await listLinks(platform, "password_reset", null)).filter(({ scope }) => scope.userId === userId);
  const { token, statement } = mintLink(platform, "password_reset", null, { userId });
  return { path: `/reset/${token}`, statements: [...older.map((link) => spendLink(platform, link)), statement] };
}

/** Takes an account's second factor away, and signs it out everywhere. */
export function withoutSecondFactor({ db }: Platform, userId: string): Statement[] {
  return [
    db.sql.delete(secondFactors).where(eq(secondFactors.userId, userId)),
    db.sql.update(users).set({ twoFactorEnabled: false }).where(eq(users.id, userId)),
    db.sql.delete(sessions).where(eq(sessions.userId, userId)),
  ];
}

/** For the operator, who can reset anyone: the way back in for a workspace's only admin. */
export async function offerResetByEmail(platform: Platform, email: string, dropSecondFactor = false): Promise<string> {
  const user = await findUser(platform, { email });
  if (!user) throw new Problem("not_found", `There is no account for ${email}.`);
  const { path, statements } = await draftReset(platform, user.id);
  await platform.db.write([...statements, ...dropSecondFactor ? withoutSecondFactor(platform, user.id) : []]);
  return path;
}

const expired = (): Problem => new Problem("link_expired", "It has expired or been used. Ask an admin for a new one.");

export async function openReset(platform: Platform, token: string): Promise<{ id: string; user: User }> {
  const link = await followLink(platform, "password_reset", token);
  const user = link && await findUser(platform, { id: link.scope.userId });
  if (!link || !user) throw expired();
  return { id: link.id, user };
}

/** Sets a new password, and signs the account out everywhere. */
export async function resetPassword(platform: Platform, token: string, password: string): Promise<User> {
  const { db } = platform;
  const link = await openReset(platform, token);
  const userId = link.user.id;
  await db.write([
    spendLink(platform, link),
    // Someone who came by single sign-on has no password yet.
    db.sql.delete(accounts).where(and(eq(accounts.userId, userId), eq(accounts.providerId, "credential"))),
    ...await draftPassword(platform, userId, password),
    db.sql.delete(sessions).where(eq(sessions.userId, link.user.id)),
  ]).catch((error) => {
    throw isConflict(error) ? expired() : error;
  });
  return link.user;
}
