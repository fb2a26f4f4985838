import { z } from "zod";
import type { LlmSettings } from "../../config.ts";
import { ANSWER_SCHEMA, MOST_ANSWER_TOKENS } from "../../domain/llm/prompt.ts";
import { type Completion, garbled, type LlmProvider, refusal, silence, TIMEOUT_MS } from "./provider.ts";

const ChatCompletion = z.object({
  choices: z.array(
    z.object({ finish_reason: z.string().nullish(), message: z.object({ content: z.string().nullish() }) }),
  ),
  usage: z.object({ prompt_tokens: z.int().min(0), completion_tokens: z.int().min(0) }).nullish(),
});

/** Any endpoint that follows OpenAI's Chat Completions API, with structured output. */
export function createOpenAiProvider({ url, key, model }: LlmSettings): LlmProvider {
  return {
    model,
    async complete({ system, user }, stopping): Promise<Completion> {
      const signal = AbortSignal.any([stopping, AbortSignal.timeout(TIMEOUT_MS)]);
      const response = await fetch(`${url}/chat/completions`, {
        method: "POST",
        headers: { "Content-Type": "application/json", ...(key && { Authorization: `Bearer ${key}` }) },
        body: JSON.stringify({
          model,
          max_completion_tokens: MOST_ANSWER_TOKENS,
          messages: [{ role: "system", content: system }, { role: "user", content: user }],
          response_format: {
            type: "json_schema",
            json_schema: { name: "claim_values", strict: true, schema: ANSWER_SCHEMA },
          },
        }),
        redirect: "error",
        signal,
      }).catch(() => Promise.reject(silence(signal.aborted)));
      if (!response.ok) {
        await response.body?.cancel();
        throw refusal(response.status, response.headers);
      }
      const { data } = ChatCompletion.safeParse(await response.json().catch(() => undefined));
      if (!data) throw garbled();
      const { choices: [choice], usage } = data;
      return {
        text: (choice?.finish_reason === "stop" && choice.message.content) || undefined,
        tokens: usage ? usage.prompt_tokens + usage.completion_tokens : undefined,
      };
    },
  };
}
