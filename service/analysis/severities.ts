import { type Code, type Diagnostic, SEVERITIES } from "../../core/diagnostic.js";
import { limitDiagnostic, MAX_DIAGNOSTICS } from "../budget/limits.js";

/** The worst first. */
const RANKS = ["error", "warning", "info", "hint"] as const;
export const LEVELS = [...RANKS, "off"] as const;

export type Level = (typeof LEVELS)[number];
/** The user's choices, for adjustable codes only. */
export type Severities = Partial<Record<Code, Level>>;

/** A diagnostic with its severity, after the user's settings. */
export interface RatedDiagnostic extends Diagnostic {
  severity: (typeof RANKS)[number];
}

/** The codes whose severity a user may change. Not errors: such a file does not load, whatever a setting says. */
export const ADJUSTABLE_CODES = (Object.keys(SEVERITIES) as Code[]).filter(
  // Only a conversion reports the last, and no setting bears on it.
  (code) => SEVERITIES[code] !== "error" && code !== "lossy-conversion",
);

export function isLevel(value: unknown): value is Level {
  return LEVELS.some((level) => level === value);
}

/** Keeps to the limit on diagnostics. The mildest are dropped first, so that no number of hints can hide an error. */
export function withSeverities(diagnostics: Diagnostic[], severities: Severities = {}): RatedDiagnostic[] {
  const all: RatedDiagnostic[] = [];
  for (const diagnostic of diagnostics) {
    const severity = severities[diagnostic.code] ?? SEVERITIES[diagnostic.code];
    if (severity !== "off") all.push({ ...diagnostic, severity });
  }
  if (all.length <= MAX_DIAGNOSTICS) return all;
  const limits = all.filter(({ code }) => code === "limit");
  const ranked = RANKS.flatMap((rank) => all.filter(({ code, severity }) => severity === rank && code !== "limit"));
  const cut = ranked[MAX_DIAGNOSTICS];
  // The notice takes the severity of the worst diagnostic left out, so a valid file with many hints still passes.
  if (cut && limits.length === 0) limits.push({ ...limitDiagnostic("diagnostics", cut.start), severity: cut.severity });
  return ranked
    .slice(0, MAX_DIAGNOSTICS)
    .concat(limits)
    .sort((a, b) => a.start - b.start);
}
