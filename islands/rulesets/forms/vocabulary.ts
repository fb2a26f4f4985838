import type { Property } from "../../../domain/rulesets/form-schema.ts";
import type { ClaimType } from "../../../domain/rulesets/workflows.ts";
import { labelOf } from "../../../domain/work/labels.ts";

/** What a workspace's conditions can speak of, besides what every claim has. */
export interface Vocabulary {
  currency: string;
  details: Record<string, Property & { title: string }>;
}

export function vocabularyOf(currency: string, types: ClaimType[]): Vocabulary {
  const details = types.flatMap(({ fields }) =>
    Object.entries(fields.properties).map(([key, property]) => [key, { ...property, title: labelOf(fields, key) }])
  );
  return { currency, details: Object.fromEntries(details) };
}
