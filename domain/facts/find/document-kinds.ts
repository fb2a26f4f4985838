import type { DocumentType } from "../fields.ts";
import { pattern } from "./pattern.ts";

/** The signs of one type of document. */
export interface Kind {
  type: DocumentType;
  /** What such a document calls itself. */
  title: RegExp;
  /** Words that it tends to contain; each different one counts. */
  marks: RegExp;
}

export const KINDS: Kind[] = [
  {
    type: "fnol",
    title: pattern(
      "i",
    )`first ?noti\w{2,9} ?of ?loss|\bfnol\b|loss ?(?:notice|report)|notice ?of ?(?:loss|claim|occurrence)|
      claim (?:report|notification|intimation)|(?:auto|motor|property|insurance|new) claim\W{0,3}$`,
    marks: pattern(
      "gi",
    )`date of (?:loss|accident|incident)|(?:incident|loss|accident) date|description of (?:accident|loss)|claimant|
      estimated damage|claim type`,
  },
  {
    type: "claim_form",
    title: pattern("i")`claim ?form|proof ?of ?loss|claim application`,
    marks: pattern("gi")`i (?:hereby )?(?:declare|certify)`,
  },
  {
    type: "police_report",
    title: pattern(
      "i",
    )`(?:police|sheriff'?s?|crash|traffic|offen[cs]e|crime) ?(?:\w{1,10} ){0,2}report|first information report|
      (?:police|sheriff|constabulary|patrol)[^]{0,40}report`,
    marks: pattern(
      "gi",
    )`badge|reporting (?:officer|agency)|investigating officer|citations?\b|police department|dispatched|offen[cs]e:|suspect|victim|complainant|unit \d`,
  },
  {
    type: "repair_estimate",
    title: pattern(
      "i",
    )`(?:repair|damage|preliminary|body shop|collision) ?(?:estimate|quot\w{1,5})|estimate of (?:record|repair)|
      ^\W{0,4}(?:proposal\W{1,3})?(?:estimate|quotation|quote)\b(?! amount)|scope of (?:work|repairs?)`,
    marks: pattern(
      "gi",
    )`labou?r\b|\bparts\b|refinish|estimator|estimate (?:number|no|#|valid|total)|total estimate|replacement cost value|line item total|overhead (?:and|&) profit|net claim|\boem\b`,
  },
  {
    type: "invoice",
    title: pattern("i")`invoice|factuur|rechnung|(?<!manu)factur[ea]|fattura`,
    marks: pattern(
      "gi",
    )`bill(?:ed)? ?to|due ?date|payment ?terms|(?:amount|balance) ?due|\biban\b|remit|sort code|purchase order|unit ?price`,
  },
  {
    type: "receipt",
    title: pattern("i")`receipt|cash ?(?:bill|sales?)|simplified ?tax|kassenbon`,
    marks: pattern(
      "gi",
    )`\bcash(?![a-z])|\bchange(?=\W{0,9}(?:due|rm|\d))|cashier|thank ?you|come ?again|round(?:ing|ed)|tender|
      goods ?sold|\btill\b|\btable\b|\bpos\b|\b\d\d:\d\d:\d\d|(?:gst|tax) ?summary|(?:visa|mastercard|debit)\W{1,12}\d{4}|auth(?:ori[sz]ation)? code|(?<=\n)(?:debit|visa|eftpos|amex|approved)\b`,
  },
  {
    type: "policy_declarations",
    title: pattern(
      "i",
    )`declarations? ?page|(?:policy|insurance|auto|renewal) (?:\w{1,10} )?declarations?|^\W{0,4}declarations\b|(?:policy|insurance) schedule|coverage summary|renewal (?:certificate|schedule)|evidence of (?:property )?insurance|
      (?:certificate|schedule) of (?:motor )?insurance`,
    marks: pattern(
      "gi",
    )`premiums?\b|(?:policy|coverage) period|each (?:person|accident)|uninsured|endorsements?|named insured|
      \bdeclarations\b|(?:compulsory|voluntary) excess|period of insurance|sum insured|coverage [a-f]\b|(?:certificate|schedule) of insurance`,
  },
  {
    type: "medical_record",
    title: pattern(
      "i",
    )`medical (?:record|report|summary|receipt)|discharge (?:summary|instructions)|(?:visit|clinical|progress) (?:summary|note)`,
    marks: pattern("gi")`\bpatient\b|diagnosis|\bicd-?10|chief complaint|prescri\w{3,5}|\bcpt\b`,
  },
];

/** Whether a type of document asks for money. */
export function isBill(type: DocumentType | undefined): boolean {
  return type === "invoice" || type === "receipt" || type === "repair_estimate";
}
