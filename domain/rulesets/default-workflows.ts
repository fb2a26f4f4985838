import { Workflows } from "./workflows.ts";

const form = (properties: object, ...required: string[]): object => ({ type: "object", properties, required });
const text = (title: string, maxLength = 200): object => ({ type: "string", title, maxLength });
const choice = (title: string, ...choices: string[]): object => ({ type: "string", title, enum: choices });
const yesOrNo = (title: string): object => ({ type: "boolean", title });
const sum = (title: string): object => ({ type: "number", title, minimum: 0 });
const date = (title: string): object => ({ type: "string", title, format: "date" });

const COVERED = [{ step: "coverage", outcomes: ["covered"] }];

const CONTACT = {
  key: "contact",
  title: "Contact the insured",
  instructions: "Confirm what happened, and say what comes next.",
  dueHours: 24,
  form: form({
    reachedBy: choice("Reached by", "Phone", "Email", "Text message", "In person"),
    notes: text("Notes", 2000),
  }),
};

const COVERAGE = {
  key: "coverage",
  title: "Confirm coverage",
  instructions: "Check the cause, the date and the exclusions against the policy.",
  dueHours: 72,
  form: form({ basis: text("Basis for the decision", 2000) }),
  outcomes: [{ key: "covered", name: "Covered" }, { key: "not_covered", name: "Not covered", barsApproval: true }],
};

const PAYMENT = {
  key: "payment",
  title: "Issue the payment",
  stage: "settlement",
  pays: true,
  dueHours: 120,
  form: form({ payee: text("Paid to"), reference: text("Payment reference") }, "reference"),
};

const AUTO = {
  key: "auto",
  name: "Auto",
  when: [{ on: "line", anyOf: ["auto"] }],
  fields: form({
    drivable: yesOrNo("Can be driven"),
    driver: text("Who was driving"),
    vehicleLocation: text("Where the vehicle is now"),
    odometer: { type: "integer", title: "Odometer", minimum: 0 },
    rentalNeeded: yesOrNo("Needs a rental"),
  }),
  steps: [
    CONTACT,
    COVERAGE,
    {
      key: "fault",
      title: "Decide who was at fault",
      after: [{ step: "contact" }],
      when: [{ on: "cause", anyOf: ["collision"] }],
      dueHours: 120,
      outcomes: [
        { key: "insured", name: "The insured" },
        { key: "shared", name: "Shared" },
        { key: "other", name: "Another party" },
      ],
    },
    {
      key: "appraisal",
      title: "Appraise the damage",
      after: COVERED,
      dueHours: 120,
      outcomes: [{ key: "repairable", name: "Repairable" }, { key: "total_loss", name: "Total loss" }],
    },
    {
      key: "valuation",
      title: "Value the vehicle",
      after: [{ step: "appraisal", outcomes: ["total_loss"] }],
      dueHours: 72,
      form: form(
        { value: sum("Value before the loss"), salvage: sum("Salvage value"), lienholder: text("Lienholder") },
        "value",
      ),
    },
    PAYMENT,
    {
      key: "recovery",
      title: "Seek recovery from the other party",
      stage: "settlement",
      required: false,
      after: [{ step: "payment" }, { step: "fault", outcomes: ["shared", "other"] }],
    },
  ],
};

const PROPERTY = {
  key: "property",
  name: "Property",
  when: [{ on: "line", anyOf: ["property"] }],
  fields: form({
    habitable: yesOrNo("Can be lived or worked in"),
    occupancy: choice("Occupancy", "Owner", "Tenant", "Business", "Vacant"),
    areasAffected: text("Areas affected", 500),
    mortgagee: text("Mortgagee"),
  }),
  steps: [CONTACT, COVERAGE, {
    key: "mitigation",
    title: "Stop further damage",
    instructions: "Arrange drying, a tarpaulin or boarding up.",
    when: [{ on: "cause", anyOf: ["fire", "flood", "wind", "water_weather", "water_plumbing"] }],
    after: [{ step: "contact" }],
    required: false,
    dueHours: 24,
  }, {
    key: "housing",
    title: "Arrange somewhere to stay",
    when: [{ on: "detail", field: "habitable", is: "equal", value: false }],
    dueHours: 12,
  }, {
    key: "inspection",
    title: "Inspect the property",
    after: [{ step: "contact" }],
    when: [{ on: "amount", is: "above", value: 5000 }],
    dueHours: 120,
    form: form({ inspectedOn: date("Inspected on"), findings: text("Findings", 5000) }, "inspectedOn"),
  }, {
    key: "scope",
    title: "Agree the scope of repair",
    after: [...COVERED, { step: "inspection" }],
    dueHours: 120,
  }, PAYMENT],
};

const LIABILITY = {
  key: "liability",
  name: "Liability",
  when: [{ on: "line", anyOf: ["liability"] }],
  fields: form({
    harm: choice("Kind of harm", "Bodily injury", "Property damage", "Both"),
    represented: yesOrNo("The claimant has a lawyer"),
    demand: sum("Amount demanded"),
    suitFiledOn: date("Suit filed on"),
  }),
  steps: [CONTACT, COVERAGE, {
    key: "statements",
    title: "Take statements",
    after: [{ step: "contact" }],
    dueHours: 168,
    form: form({ summary: text("Summary", 5000) }),
  }, {
    key: "liability",
    title: "Decide liability",
    after: [...COVERED, { step: "statements" }],
    dueHours: 240,
    form: form({ share: { type: "integer", title: "The insured's share (%)", minimum: 0, maximum: 100 } }),
    outcomes: [{ key: "liable", name: "Liable" }, { key: "not_liable", name: "Not liable", barsApproval: true }],
  }, {
    key: "release",
    title: "Get a signed release",
    stage: "settlement",
    dueHours: 240,
  }, { ...PAYMENT, after: [{ step: "release" }] }],
};

const GENERAL = { key: "general", name: "General", fields: form({}), steps: [CONTACT, COVERAGE, PAYMENT] };

export const DEFAULT_WORKFLOWS: Workflows = Workflows.parse({ types: [AUTO, PROPERTY, LIABILITY, GENERAL] });
