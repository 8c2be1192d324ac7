import { bestType, fitsType, type TemporalType } from "./types.js";

/** Any valid beginning is completed by an ending of one of these. Some digits need a 0 after them, and others a 1. */
const MODELS = [
  "+000001-01-01T00:00:00.0+00:00",
  "2000-10-10T00:00:00.0Z",
  "20000101T000000Z",
  "20001010T000000Z",
  "--01-01",
  "00:00:00.0",
  "PT1S",
  "P1D",
];
const ENDINGS = [...new Set(MODELS.flatMap((model) => [...model].map((_, at) => model.slice(at)))), ""];
const LONGEST = 120;

/** Whether more typing can make the text a value of the type, or of any type. A half-typed zone's name is not checked. */
export function isBeginning(text: string, type?: TemporalType): boolean {
  if (text.length > LONGEST) return false;
  const closed = text.replace(/\[[\w/+:=!-]*$/, "");
  const awaitsZone = type === "ZonedDateTime" && !closed.includes("[");
  const fits = (whole: string) => {
    if (awaitsZone) return fitsType(whole, "Instant") || fitsType(whole, "PlainDateTime");
    return type ? fitsType(whole, type) : bestType(whole) !== undefined;
  };
  return closed === text ? ENDINGS.some((ending) => fits(text + ending)) : fits(closed);
}
