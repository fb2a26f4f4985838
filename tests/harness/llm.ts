export const LLM_KEY = "stand-in-key-4471";
export const LLM_MODEL = "stand-in-1";
export const USAGE = { input: 700, output: 50 };

const ERROR_TYPES = {
  400: "invalid_request_error",
  401: "authentication_error",
  429: "rate_limit_error",
  529: "overloaded_error",
};

/** Structured output takes only closed objects whose keys are all required. */
function isStrict(schema) {
  if (schema?.type === "array") return isStrict(schema.items);
  if (schema?.type !== "object") return schema?.type === "string";
  const keys = Object.keys(schema.properties);
  return schema.additionalProperties === false &&
    keys.every((key) => schema.required.includes(key) && isStrict(schema.properties[key]));
}

const bearer = (headers) => headers.get("Authorization")?.replace("Bearer ", "");

const APIS = {
  anthropic: {
    root: "",
    path: "/v1/messages",
    key: (headers) => headers.get("x-api-key") ?? bearer(headers),
    isValid: ({ max_tokens, messages, output_config, temperature, top_p, top_k }, headers) =>
      (temperature ?? top_p ?? top_k) === undefined &&
      headers.has("anthropic-version") && max_tokens > 0 && messages.every(({ role }) => role === "user") &&
      output_config?.format?.type === "json_schema" && isStrict(output_config.format.schema),
    prompt: ({ system, messages }) => ({ system, user: messages[0].content }),
    error: (status, message) => ({ type: "error", error: { type: ERROR_TYPES[status] ?? "api_error", message } }),
    answer: (text, ending) => ({
      id: "msg_1",
      type: "message",
      role: "assistant",
      model: LLM_MODEL,
      content: [{ type: "text", text }],
      stop_reason: { done: "end_turn", cut: "max_tokens", declined: "refusal" }[ending],
      stop_sequence: null,
      usage: { input_tokens: USAGE.input, output_tokens: USAGE.output },
    }),
  },
  openai: {
    root: "/v1",
    path: "/v1/chat/completions",
    key: bearer,
    isValid: ({ max_completion_tokens, response_format: { type, json_schema: format } = {} }) =>
      max_completion_tokens > 0 && type === "json_schema" && /^[\w-]{1,64}$/.test(format.name) && format.strict &&
      isStrict(format.schema),
    prompt: ({ messages: [system, user] }) => ({ system: system.content, user: user.content }),
    error: (status, message) => ({
      error: { message, type: ERROR_TYPES[status] ?? "server_error", param: null, code: null },
    }),
    answer: (text, ending) => ({
      id: "chatcmpl-1",
      object: "chat.completion",
      created: 1,
      model: LLM_MODEL,
      choices: [{
        index: 0,
        finish_reason: ending === "cut" ? "length" : "stop",
        message: ending === "declined"
          ? { role: "assistant", content: null, refusal: "I cannot help with that." }
          : { role: "assistant", content: text, refusal: null },
      }],
      usage: { prompt_tokens: USAGE.input, completion_tokens: USAGE.output, total_tokens: USAGE.input + USAGE.output },
    }),
  },
};

/**
 * A stand-in for a provider, on a free port of this machine. It refuses what the real API would. `reply` is given
 * each prompt, and returns `{values}`, `{text}`, `{ending}`, `{status, headers}` or a whole `Response`.
 */
export function startLlm(provider) {
  const api = APIS[provider];
  const standIn = { requests: [], reply: () => ({ values: [] }) };
  // Real providers echo part of a bad key, so this one echoes all of it.
  const refuse = (status, headers) => Response.json(api.error(status, `Refused ${LLM_KEY}`), { status, headers });
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const body = await request.json();
    if (request.method !== "POST" || new URL(request.url).pathname !== api.path) return refuse(404);
    if (api.key(request.headers) !== LLM_KEY) return refuse(401);
    if (body.model !== LLM_MODEL || !api.isValid(body, request.headers)) return refuse(400);
    const prompt = { ...api.prompt(body), body };
    standIn.requests.push(prompt);
    const reply = await standIn.reply(prompt);
    if (reply instanceof Response) return reply;
    const { status, headers, values = [], text = JSON.stringify({ values }), ending = "done" } = reply;
    return status ? refuse(status, headers) : Response.json(api.answer(text, ending));
  });
  return Object.assign(standIn, {
    settings: { provider, url: `http://127.0.0.1:${server.addr.port}${api.root}`, key: LLM_KEY, model: LLM_MODEL },
    close: () => server.shutdown(),
  });
}
