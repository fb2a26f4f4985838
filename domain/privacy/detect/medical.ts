import type { Span } from "../kinds.ts";

/** These mean nothing else in a claim. */
const TERMS = `
  whiplash concuss(?:ion|ed) lacerations? contusions? sprain(?:s|ed)? dislocat(?:ion|ed) amputat(?:ion|ed) paraly[sz](?:ed|is) (?:para|quadri)plegi[ac]
  hernia(?:ted)?(?:_dis[ck]s?)? (?:slipped|bulging)_dis[ck]s? sciatica migraines? seizures epilep(?:sy|tic) diabet(?:es|ic) asthma(?:tic)? cancer tumou?rs?
  leuka?emia lymphoma melanoma chemo(?:therapy)? dialysis hiv hepatitis(?:_[abc])? covid(?:-19)? pneumonia hypertension high_blood_pressure heart_(?:attack|disease|condition|failure)
  dementia alzheimer'?s parkinson'?s bipolar schizophrenia ptsd adhd autis(?:m|tic) anxiety panic_attacks? insomnia (?:clinical|major|severe)_depression suicid(?:e|al)
  pregnan(?:t|cy) miscarriage overdose alcoholism substance_abuse rehab(?:ilitation)? surgery stitches sutures mri ct_scan x-?rays? physiotherapy physical_therapy
  chiropract(?:or|ic) psych(?:iatr|olog)(?:ist|y|ic|ical) antidepressants? painkillers? opioids? insulin metformin morphine fentanyl ibuprofen naproxen tramadol gabapentin
  warfarin sertraline prednisone vicodin percocet xanax prozac smoke_inhalation (?:first|second|third)[-_]degree_burns? brain_injury tbi internal_bleeding ha?emorrhage
  latigazo(?:_cervical)? conmoci[oó]n_cerebral esguinces? luxaci[oó]n(?:es)? contusi[oó]n(?:es)? laceraci[oó]n(?:es)? amputaci[oó]n par[aá]lisis migra[nñ]as? epilepsia diab[eé]tic[oa]
  asma c[aá]ncer leucemia quimioterapia di[aá]lisis vih sida neumon[ií]a hipertensi[oó]n infarto demencia esquizofrenia ansiedad depresi[oó]n embaraz(?:o|ada) sobredosis
  cirug[ií]a radiograf[ií]as? resonancia_magn[eé]tica fisioterapia psiquiatra insulina morfina ibuprofeno quemaduras_de_\\p{L}{6,7}_grado traumatismo hemorragia
  \\p{L}{3,20}(?:itis|ectom(?:y|[ií]a)|ostom(?:y|[ií]a)|plast(?:y|ia)|opath(?:y|ies)|opat[ií]a|algia|cill?ina?|[mc]ycin|micina|codon[ea]|azepam|prazole?|statina?|olol)
  (?:scler|fibr|scoli|sten|thromb|tromb|cirr?h?|psych|psic|osteopor|spondyl|tubercul)osis`;

const BODY =
  `(?:(?:left|right|lower|upper) )?(?:arm|leg|wrist|ankle|hand|foot|finger|toe|rib|hip|knee|elbow|shoulder|neck|back|spine|skull|nose|jaw|collar ?bone|pelvis|femur|tibia|vertebra|chest|ligament|acl|meniscus|rotator cuff|bone)s?`;
const CUERPO =
  "(?:brazo|pierna|mu[nñ]eca|tobillo|mano|pie|dedo|costilla|cadera|rodilla|codo|hombro|cuello|espalda|columna|cr[aá]neo|nariz|clav[ií]cula|f[eé]mur|tibia|cabeza|pecho)s?";
const NOT_A_THING =
  "(?! (?:window|door|glass|bumper|seat|light|panel|rail|rest|brake|of the|wall|fence|porch|windshield|wheel|tire))";

/** A car or a house can be broken too, so these need a part of the body. */
const PHRASES = [
  `(?:(?:broken|fractured|torn|bruised|cracked|injured|sprained|dislocated|sore|swollen) |(?:broke|fractured|hurt|injured|sprained|tore) (?:his|her|my|their|an?|two|three) )${BODY}${NOT_A_THING}`,
  `(?:${BODY}|head) (?:pain|injur(?:y|ies)|fractures?|strain|trauma)`,
  `(?:pain in|fractures? (?:of|to)) (?:his|her|my|their|the) ${BODY}${NOT_A_THING}`,
  `(?:fracturas?|dolor|lesi[oó]n|rotura) (?:de|del|en)(?: (?:el|la|los|las|su|mi))? ${CUERPO}`,
  `${CUERPO} (?:rot|fracturad|lesionad)[oa]s?`,
  "(?<=(?:diagnosed with|diagnosis:|suffers from|diagnosticad[oa] con|diagn[oó]stico:|padece de) )\\p{L}[\\p{L}\\d '-]{2,40}?(?=[,.;\\n]| and | y | in | en |$)",
  "(?<=icd(?:-?10)?(?:-cm)?(?: code)?:? )[A-Z]\\d\\d(?:\\.[A-Z\\d]{1,4})?",
];

const PATTERN = new RegExp(
  `(?<![\\p{L}\\d])(?:${
    [
      ...PHRASES,
      ...TERMS.trim().split(/\s+/).map((term) => term.replaceAll("_", " ")),
    ].join("|")
  })(?![\\p{L}\\d])`,
  "giu",
);

/** Conditions, injuries, treatments and drugs. */
export function findMedical(text: string): Span[] {
  if (text.search(PATTERN) < 0) return [];
  return [...text.matchAll(PATTERN)].map(({ 0: found, index: start }) => ({
    type: "medical",
    start,
    end: start + found.length,
  }));
}
