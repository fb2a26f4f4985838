import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { NewNote, Note } from "../../domain/claims/notes.ts";
import { Party, PartyDetails } from "../../domain/claims/parties.ts";
import { Paging } from "../../domain/parse.ts";
import { addNote, listNotes } from "../../services/claims/notes.ts";
import { listParties, removeParty, saveParty } from "../../services/claims/parties.ts";
import type { Env } from "../_env.ts";
import { apiRoutes, ById, DONE, ifMatch, json, jsonBody, listOf, whole } from "./_openapi.ts";

const tags = ["Parties and notes"];
const params = ById.extend({ partyId: z.string() });

export function partyRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/claims/{id}/parties",
    operationId: "listParties",
    tags,
    summary: "List a claim's parties",
    request: { params: ById },
    responses: { 200: listOf(Party) },
  }, async (c) => c.json(whole(await listParties(c.var.ctx, c.req.valid("param").id)), 200));

  routes.openapi({
    method: "post",
    path: "/claims/{id}/parties",
    operationId: "addParty",
    tags,
    summary: "Add a party",
    request: { params: ById, body: jsonBody(PartyDetails) },
    responses: { 201: json(Party, "Added") },
  }, async (c) => c.json(await saveParty(c.var.ctx, c.req.valid("param").id, c.req.valid("json")), 201));

  routes.openapi({
    method: "put",
    path: "/claims/{id}/parties/{partyId}",
    operationId: "replaceParty",
    tags,
    summary: "Replace a party's details",
    request: { params, body: jsonBody(PartyDetails) },
    responses: { 200: json(Party) },
  }, async (c) => {
    const { id, partyId } = c.req.valid("param");
    return c.json(await saveParty(c.var.ctx, id, c.req.valid("json"), partyId, ifMatch(c.req)), 200);
  });

  routes.openapi({
    method: "delete",
    path: "/claims/{id}/parties/{partyId}",
    operationId: "removeParty",
    tags,
    summary: "Remove a party, and withdraw their links",
    request: { params },
    responses: DONE,
  }, async (c) => {
    const { id, partyId } = c.req.valid("param");
    await removeParty(c.var.ctx, id, partyId);
    return c.body(null, 204);
  });

  routes.openapi({
    method: "get",
    path: "/claims/{id}/notes",
    operationId: "listNotes",
    tags,
    summary: "List a claim's notes",
    request: { params: ById, query: Paging },
    responses: { 200: listOf(Note) },
  }, async (c) => c.json(await listNotes(c.var.ctx, c.req.valid("param").id, c.req.valid("query")), 200));

  routes.openapi({
    method: "post",
    path: "/claims/{id}/notes",
    operationId: "addNote",
    tags,
    summary: "Write an internal or a shared note",
    description: "A note cannot be changed or removed.",
    request: { params: ById, body: jsonBody(NewNote) },
    responses: { 201: json(Note, "Written") },
  }, async (c) => c.json(await addNote(c.var.ctx, c.req.valid("param").id, c.req.valid("json")), 201));

  return routes;
}
