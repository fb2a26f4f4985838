import { z } from "zod";
import type { LlmSettings } from "../../config.ts";
import { ANSWER_SCHEMA, MOST_ANSWER_TOKENS } from "../../domain/llm/prompt.ts";
import { type Completion, garbled, type LlmProvider, refusal, silence, TIMEOUT_MS } from "./provider.ts";

/** The SDK types an answer but does not check it, and a gateway may stand in between. */
const Message = z.object({
  content: z.array(z.object({ type: z.string(), text: z.string().optional() })),
  stop_reason: z.string().nullable(),
  usage: z.object({ input_tokens: z.int().min(0), output_tokens: z.int().min(0) }),
});

/** The Messages API, through Anthropic's SDK. */
export function createAnthropicProvider({ url, key, model }: LlmSettings): LlmProvider {
  return {
    model,
    async complete({ system, user }, signal): Promise<Completion> {
      // Loaded on first use, so that a server with no provider never pays for it.
      const sdk = await import("@anthropic-ai/sdk");
      // With address and key both given, the SDK looks for neither in its own variables or files.
      const client = new sdk.Anthropic({
        baseURL: url,
        apiKey: key ?? "",
        maxRetries: 0,
        timeout: TIMEOUT_MS,
        logLevel: "off",
        openTelemetry: false,
        fetchOptions: { redirect: "error" },
      });
      const answer = await client.messages.create({
        model,
        max_tokens: MOST_ANSWER_TOKENS,
        system,
        messages: [{ role: "user", content: user }],
        output_config: { format: { type: "json_schema", schema: ANSWER_SCHEMA } },
      }, { signal }).catch((error) => {
        if (!(error instanceof sdk.APIError)) throw garbled();
        if (error.status) throw refusal(error.status, error.headers);
        throw silence(signal.aborted || error instanceof sdk.APIConnectionTimeoutError);
      });
      const { data } = Message.safeParse(answer);
      if (!data) throw garbled();
      const text = data.content.flatMap((block) => (block.type === "text" && block.text) || []).join("");
      return {
        text: data.stop_reason === "end_turn" ? text : undefined,
        tokens: data.usage.input_tokens + data.usage.output_tokens,
      };
    },
  };
}
