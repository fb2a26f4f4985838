import type { OpenAPIHono } from "@hono/zod-openapi";
import { JobView } from "../../domain/work/jobs.ts";
import { Escalation, InboxTask, NewTask, TaskChange, TaskQuery, TaskView } from "../../domain/work/views.ts";
import { JobQuery, listJobs, retryJob } from "../../services/jobs/queue.ts";
import { addTask, changeTask, escalateTask, showTask } from "../../services/work/change-task.ts";
import { listTasks } from "../../services/work/tasks.ts";
import type { Env } from "../_env.ts";
import { apiRoutes, ById, etag, ifMatch, json, jsonBody, listOf } from "./_openapi.ts";

const tags = ["Work"];

export function workRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/tasks",
    operationId: "listTasks",
    tags,
    summary: "List tasks",
    request: { query: TaskQuery },
    responses: { 200: listOf(InboxTask) },
  }, async (c) => c.json(await listTasks(c.var.ctx, c.req.valid("query")), 200));

  routes.openapi({
    method: "patch",
    path: "/tasks/{id}",
    operationId: "changeTask",
    tags,
    summary: "Take, reassign, draft, complete or reopen a task",
    request: { params: ById, body: jsonBody(TaskChange) },
    responses: { 200: json(TaskView) },
  }, async (c) => {
    const task = await changeTask(c.var.ctx, c.req.valid("param").id, c.req.valid("json"), ifMatch(c.req));
    return c.json(task, 200, etag(task));
  });

  routes.openapi({
    method: "get",
    path: "/tasks/{id}",
    operationId: "getTask",
    tags,
    summary: "Get a task, with its form",
    request: { params: ById },
    responses: { 200: json(TaskView) },
  }, async (c) => {
    const task = await showTask(c.var.ctx, c.req.valid("param").id);
    return c.json(task, 200, etag(task));
  });

  routes.openapi(
    {
      method: "post",
      path: "/tasks/{id}/escalate",
      operationId: "escalateTask",
      tags,
      summary: "Hand a task up, as urgent",
      request: { params: ById, body: jsonBody(Escalation) },
      responses: { 200: json(TaskView) },
    },
    async (c) =>
      c.json(await escalateTask(c.var.ctx, c.req.valid("param").id, c.req.valid("json"), ifMatch(c.req)), 200),
  );

  routes.openapi({
    method: "post",
    path: "/claims/{id}/tasks",
    operationId: "addTask",
    tags,
    summary: "Add a task by hand",
    request: { params: ById, body: jsonBody(NewTask) },
    responses: { 201: json(TaskView, "Added") },
  }, async (c) => c.json(await addTask(c.var.ctx, c.req.valid("param").id, c.req.valid("json")), 201));

  routes.openapi({
    method: "get",
    path: "/jobs",
    operationId: "listJobs",
    tags,
    summary: "List background jobs that wait or have failed",
    request: { query: JobQuery },
    responses: { 200: listOf(JobView) },
  }, async (c) => c.json(await listJobs(c.var.ctx, c.req.valid("query")), 200));

  routes.openapi({
    method: "post",
    path: "/jobs/{id}/retry",
    operationId: "retryJob",
    tags,
    summary: "Retry a failed job",
    request: { params: ById },
    responses: { 204: { description: "Queued" } },
  }, async (c) => {
    await retryJob(c.var.ctx, c.req.valid("param").id);
    return c.body(null, 204);
  });

  return routes;
}
