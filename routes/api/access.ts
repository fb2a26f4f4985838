import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import {
  Invitation,
  Member,
  MemberChange,
  Named,
  NewInvitation,
  NewKey,
  Preferences,
  WorkspaceSettings,
} from "../../domain/access/people.ts";
import { RoleKey } from "../../domain/rulesets/roles.ts";
import { invite, listInvitations, revokeInvitation } from "../../services/access/invitations.ts";
import { createKey } from "../../services/access/keys.ts";
import {
  changeMember,
  listMembers,
  MemberQuery,
  offerReset,
  resetSecondFactor,
} from "../../services/access/members.ts";
import { preferencesOf, savePreferences } from "../../services/access/preferences.ts";
import { saveWorkspace, workspaceSettings } from "../../services/access/workspaces.ts";
import { absoluteUrl, type Env } from "../_env.ts";
import { apiRoutes, ById, DONE, etag, ifMatch, json, jsonBody, listOf } from "./_openapi.ts";

const tags = ["People and keys"];
const url = z.string().describe("Works once.");

export function accessRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/me",
    operationId: "getMe",
    tags,
    summary: "See who you are, and in which workspace",
    responses: { 200: json(Named.extend({ role: RoleKey, workspace: WorkspaceSettings })) },
  }, (c) => {
    const { actor: { id, name, role }, tenant } = c.var.ctx;
    return c.json({ id, name, role, workspace: workspaceSettings(tenant) }, 200);
  });

  routes.openapi({
    method: "get",
    path: "/me/preferences",
    operationId: "getPreferences",
    tags,
    summary: "Get your preferences",
    responses: { 200: json(Preferences) },
  }, (c) => c.json(preferencesOf(c.var.ctx), 200));

  routes.openapi({
    method: "patch",
    path: "/me/preferences",
    operationId: "savePreferences",
    tags,
    summary: "Change your preferences",
    request: { body: jsonBody(Preferences.partial()) },
    responses: { 200: json(Preferences) },
  }, async (c) => c.json(await savePreferences(c.var.ctx, c.req.valid("json")), 200));

  routes.openapi({
    method: "delete",
    path: "/members/{id}/second-factor",
    operationId: "resetSecondFactor",
    tags,
    summary: "Take away a person's lost second factor",
    request: { params: ById },
    responses: DONE,
  }, async (c) => {
    await resetSecondFactor(c.var.ctx, c.req.valid("param").id);
    return c.body(null, 204);
  });

  routes.openapi({
    method: "put",
    path: "/workspace",
    operationId: "saveWorkspace",
    tags,
    summary: "Change the workspace's name, region or need for a second factor",
    request: { body: jsonBody(WorkspaceSettings) },
    responses: { 200: json(WorkspaceSettings) },
  }, async (c) => c.json(await saveWorkspace(c.var.ctx, c.req.valid("json")), 200));

  routes.openapi({
    method: "get",
    path: "/members",
    operationId: "listMembers",
    tags,
    summary: "List people and API keys",
    request: { query: MemberQuery },
    responses: { 200: listOf(Member) },
  }, async (c) => c.json(await listMembers(c.var.ctx, c.req.valid("query")), 200));

  routes.openapi({
    method: "patch",
    path: "/members/{id}",
    operationId: "changeMember",
    tags,
    summary: "Change a name or role, end access or revoke a key",
    request: { params: ById, body: jsonBody(MemberChange) },
    responses: { 200: json(Member) },
  }, async (c) => {
    const member = await changeMember(c.var.ctx, c.req.valid("param").id, c.req.valid("json"), ifMatch(c.req));
    return c.json(member, 200, etag(member));
  });

  routes.openapi({
    method: "post",
    path: "/members/{id}/password-link",
    operationId: "offerPasswordReset",
    tags,
    summary: "Make a link with which a person chooses a new password",
    request: { params: ById },
    responses: { 201: json(z.object({ url }), "Made") },
  }, async (c) => c.json({ url: absoluteUrl(c, await offerReset(c.var.ctx, c.req.valid("param").id)) }, 201));

  routes.openapi({
    method: "post",
    path: "/keys",
    operationId: "createKey",
    tags,
    summary: "Make an API key",
    request: { body: jsonBody(NewKey) },
    responses: { 201: json(Member.extend({ key: z.string().describe("Shown only now.") }), "Made") },
  }, async (c) => c.json(await createKey(c.var.ctx, c.req.valid("json")), 201));

  routes.openapi({
    method: "get",
    path: "/invitations",
    operationId: "listInvitations",
    tags,
    summary: "List open invitations",
    responses: { 200: listOf(Invitation) },
  }, async (c) => c.json({ data: await listInvitations(c.var.ctx), nextCursor: null }, 200));

  routes.openapi({
    method: "post",
    path: "/invitations",
    operationId: "invite",
    tags,
    summary: "Invite a person",
    request: { body: jsonBody(NewInvitation) },
    responses: { 201: json(Invitation.extend({ url }), "Made") },
  }, async (c) => {
    const { path, ...invitation } = await invite(c.var.ctx, c.req.valid("json"));
    return c.json({ ...invitation, url: absoluteUrl(c, path) }, 201);
  });

  routes.openapi({
    method: "delete",
    path: "/invitations/{id}",
    operationId: "revokeInvitation",
    tags,
    summary: "Withdraw an invitation",
    request: { params: ById },
    responses: { 204: { description: "Withdrawn" } },
  }, async (c) => {
    await revokeInvitation(c.var.ctx, c.req.valid("param").id);
    return c.body(null, 204);
  });

  return routes;
}
