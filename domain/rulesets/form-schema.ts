import { z } from "zod";
import { line } from "../parse.ts";

/** A name that every object has, such as `constructor`, would be found where no answer was given. */
export const FieldKey = z.string().regex(
  /^[a-z]\w{0,39}$/,
  "Start with a lower-case letter; use letters, digits and _.",
)
  .refine((key) => !(key in {}), "This name is reserved.");

const LONGEST = 5000;
const Length = z.number().int().min(0).max(LONGEST).optional();
const labelled = { title: line(80).optional(), description: line(300).optional() };

const Property = z.discriminatedUnion("type", [
  z.strictObject({
    type: z.literal("string"),
    ...labelled,
    enum: z.array(line(80)).min(1, "List the choices.").max(100).optional(),
    format: z.enum(["date", "email"]).optional(),
    minLength: Length,
    maxLength: Length,
  }),
  z.strictObject({
    type: z.enum(["number", "integer"]),
    ...labelled,
    minimum: z.number().optional(),
    maximum: z.number().optional(),
  }),
  z.strictObject({ type: z.literal("boolean"), ...labelled }),
], "A field is a string, number, integer or boolean.");
export type Property = z.infer<typeof Property>;

/** The part of JSON Schema that a form can be drawn from: one object of plain values. Any other keyword is refused. */
export const FormSchema = z.strictObject({
  $schema: z.string().max(100).optional(),
  type: z.literal("object"),
  properties: z.record(FieldKey, Property).refine((all) => Object.keys(all).length <= 60, "Use at most 60 fields."),
  required: z.array(z.string()).default([]),
  additionalProperties: z.literal(false).optional(),
}).refine(({ properties, required }) => required.every((key) => Object.hasOwn(properties, key)), {
  path: ["required"],
  error: "Only a field of this form can be required.",
}).meta({ id: "FormSchema" });
export type FormSchema = z.infer<typeof FormSchema>;

const Answer = z.union([z.string().max(LONGEST, `Use at most ${LONGEST} characters.`), z.number(), z.boolean()]);
export type Answer = z.infer<typeof Answer>;
export const Answers = z.record(z.string(), Answer);
export type Answers = z.infer<typeof Answers>;
export const AnswerChanges = z.record(z.string(), Answer.nullable()).describe(
  "Null or empty text takes an answer away.",
);
export type AnswerChanges = z.infer<typeof AnswerChanges>;
